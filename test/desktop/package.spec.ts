import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { startAgent, writeJson } from '../agent/agent';
import { ROOT, startIde } from '../support/ide';
import { openDemoPty } from '../support/pty';
import { useScratch } from '../support/scratch';
import { until } from '../support/until';

describe('the desktop app, laid out by electron-builder around a stand-in for Electron', () => {
    const scratch = useScratch();
    const app = (...names) => scratch('out/linux-unpacked/resources/app', ...names);

    before(function () {
        this.timeout(600_000);
        mkdirSync(scratch('electron/resources'), { recursive: true });
        writeFileSync(scratch('electron/electron'), '');
        // Electron's headers and codecs would be downloads too.
        execFileSync(process.execPath, ['scripts/desktop.mjs', '--linux', 'dir', `-c.electronDist=${scratch('electron')}`,
            `-c.directories.output=${scratch('out')}`, '-c.npmRebuild=false', '-c.downloadAlternateFFmpeg=false'],
        { cwd: ROOT, stdio: 'pipe' });
    });

    it('has its bundles, icon, splash and notices, and none of Theia\'s packages', () => {
        const { main } = JSON.parse(readFileSync(app('package.json'), 'utf8'));
        const splash = /splashScreenOptions:\{content:"([^"]+)"/.exec(readFileSync(app(main), 'utf8'))[1];
        const wanted = [splash, 'lib/frontend/preload.js', 'lib/frontend/logo.png', 'THIRD-PARTY-NOTICES.txt',
            'node_modules/native-keymap'];
        assert.deepEqual(wanted.filter(file => !existsSync(app(file))), []);
        assert.ok(!existsSync(app('node_modules/@theia')));
    });

    it('has a backend that starts under Node, opens a pty, and answers only to its window', async () => {
        const pty = await openDemoPty();
        // Electron's main process would make this token up.
        const ide = await startIde({ app: app(), device: pty.path, env: { THEIA_ELECTRON_TOKEN: '{"value":"test"}' } });
        try {
            await until(() => pty.received.includes('dump'));
            assert.equal((await fetch(new URL('files/?uri=file:///', ide.url))).status, 403);
        } finally {
            await Promise.all([ide.stop(), pty.unplug()]);
        }
    });

    it('has an MCP bridge that reaches that backend', async () => {
        const env = { THEIA_CONFIG_DIR: scratch('config') };
        writeJson(scratch('config/settings.json'), { 'boardside.mcp.port': 0 });
        const ide = await startIde({ app: app(), device: 'demo', env: { ...env, THEIA_ELECTRON_TOKEN: '{"value":"test"}' } });
        const agent = await startAgent({ command: process.execPath, args: [app('lib/backend/mcp-bridge.js'), 'mcp'], env });
        await until(async () => await agent.status('get_screen') === 'OK').finally(() => Promise.all([agent.client.close(), ide.stop()]));
    });

    it('has native modules that run from where they lie', () => {
        const script = `require('@parcel/watcher');
            require('node-pty').spawn(require('@vscode/ripgrep').rgPath, ['--version']).onData(text => process.stdout.write(text));`;
        assert.match(execFileSync(process.execPath, ['-e', script], { cwd: app(), encoding: 'utf8' }), /^ripgrep \d/);
    });
});
