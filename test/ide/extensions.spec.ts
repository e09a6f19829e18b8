import assert from 'node:assert/strict';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launchWithProfile, runCommand, workbenchReady } from '../support/ide';
import { buildVsix, showsWebview, startRegistry } from './extension-registry';
import { openFile, useWorkbench } from './workbench';

describe('extensions and the network', () => {
    const log = join(tmpdir(), `boardside-connections-${process.pid}`);
    const backendConnections = () => [...new Set(readFileSync(log, 'utf8').split('\n').filter(Boolean))];
    let registry;
    before(async () => {
        writeFileSync(log, '');
        registry = await startRegistry('blinker');
    });
    after(() => {
        registry.stop();
        rmSync(log);
    });
    const bench = useWorkbench({
        'flasher.vsix': buildVsix('flasher'),
        'package.json': '{ "name": "known-to-the-schema-store" }',
        '.vscode/extensions.json': '{ "recommendations": ["acme.blinker"] }'
    }, () => ({
        VSX_REGISTRY_URL: registry.url,
        NO_PROXY: '127.0.0.1',
        CONNECTION_LOG: log,
        NODE_OPTIONS: `--require ${JSON.stringify(join(__dirname, 'record-connections.js'))}`
    }));
    const active = (name, page = bench.page) => page.locator('#theia-statusBar').getByText(`${name} is active`).waitFor();

    it('installs and activates a .vsix', async () => {
        const { page } = bench;
        await runCommand(page, 'Extensions: Install from VSIX...');
        await page.locator('.dialogBlock').getByText('flasher.vsix').click();
        await page.locator('.dialogBlock').getByRole('button', { name: 'Install from VSIX' }).click();
        await active('flasher');
    });

    it('makes no outside request by itself, with one extension installed and another recommended', async () => {
        const { page, ide } = bench;
        const urls: string[] = [];
        page.context().on('request', request => urls.push(request.url()));
        page.on('websocket', socket => urls.push(socket.url()));
        await page.reload();
        await workbenchReady(page);
        await active('flasher');
        await openFile(page, 'package.json');
        // The last thing that Theia does after a start, and past the point where it would have asked the registry.
        await page.locator('.theia-notification-toasts').getByText('install the recommended extensions').waitFor();

        const hosts = new Set(urls.filter(url => /^(http|ws)/.test(url)).map(url => new URL(url).host));
        assert.deepEqual([...hosts], [new URL(ide.url).host]);
        assert.deepEqual(backendConnections(), []);
        assert.deepEqual(registry.requests, []);
    });

    it('searches the registry and installs from it', async () => {
        const { page } = bench;
        await runCommand(page, 'View: Toggle Extensions');
        await page.getByPlaceholder('Search Open VSX Registry').fill('blink');
        await page.locator('[id="vsx-extensions:searchResult"] .theia-vsx-extension', { hasText: 'blinker' })
            .getByRole('button', { name: 'Install' }).click();
        // It warns of Restricted Mode.
        await page.locator('.dialogBlock').getByRole('button', { name: 'OK' }).click();
        await active('blinker');
        assert.deepEqual(backendConnections(), [`127.0.0.1:${registry.port}`]);
    });

    it('shows the webview of an extension at a loopback address', async () => {
        const browser = await launchWithProfile(join(bench.ide.configDir, 'chromium'));
        try {
            const page = await browser.newPage();
            await page.goto(bench.ide.url);
            await workbenchReady(page);
            await active('flasher', page);
            await showsWebview(page, 'flasher');
        } finally {
            await browser.close();
        }
    });
});
