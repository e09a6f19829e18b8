import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, startIde } from '../support/ide';

describe('the build', () => {
    it('rebuilds nothing the second time', function () {
        this.timeout(600_000);
        const build = () => execFileSync(process.execPath, ['scripts/build.mjs'], { cwd: ROOT, encoding: 'utf8' });
        const written = () => ['frontend/bundle.js', 'backend/main.js'].map(file => statSync(join(ROOT, 'browser-app/lib', file)).mtimeMs);
        build();
        const before = written();
        assert.deepEqual(build().trim().split('\n').filter(line => !line.endsWith(': up to date')), []);
        assert.deepEqual(written(), before);
    });

    it('bundles the desktop app', () => {
        for (const file of ['backend/electron-main.js', 'frontend/bundle.js', 'frontend/preload.js', 'frontend/logo.png']) {
            assert.ok(statSync(join(ROOT, 'electron-app/lib', file)).size > 0, file);
        }
    });

    it('gives the desktop app a backend that starts under Node', async () => {
        // Electron's main process would make this token up.
        const ide = await startIde({ app: 'electron-app', env: { THEIA_ELECTRON_TOKEN: '{"value":"test"}' } });
        try {
            assert.match(await (await fetch(ide.url)).text(), /<title>Boardside<\/title>/);
        } finally {
            await ide.stop();
        }
    });
});
