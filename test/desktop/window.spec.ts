import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { _electron } from 'playwright-core';
import { ROOT, workbenchReady } from '../support/ide';
import { MonitorPage } from '../support/monitor-page';
import { useScratch } from '../support/scratch';
import { until } from '../support/until';

/** The packaged app, or Electron with the bundles. Requiring `electron` would download its binary. */
function findCommand(): string[] | undefined {
    if (process.env.BOARDSIDE_DESKTOP_APP) {
        return [resolve(process.env.BOARDSIDE_DESKTOP_APP)];
    }
    const electron = join(ROOT, 'node_modules/electron');
    const record = join(electron, 'path.txt');
    return existsSync(record) ? [join(electron, 'dist', readFileSync(record, 'utf8')), join(ROOT, 'electron-app')] : undefined;
}

describe('the desktop window', () => {
    const scratch = useScratch();

    it('opens, runs the demo device, and stays the only instance', async function () {
        const [executablePath, ...appArgs] = findCommand() ?? [];
        const lacksDisplay = process.platform === 'linux' && !process.env.DISPLAY && !process.env.BOARDSIDE_DESKTOP_APP;
        if (!executablePath || lacksDisplay) {
            console.log(executablePath
                ? '      Skipped: there is no display. Run it under xvfb-run.'
                : '      Skipped: Electron\'s binary is not installed. "npx electron --version" downloads it.');
            this.skip();
        }
        const args = [...appArgs, `--user-data-dir=${scratch('data')}`, ...process.platform === 'linux' ? ['--no-sandbox'] : []];
        const env = { ...process.env, THEIA_CONFIG_DIR: scratch('config') };
        const app = await _electron.launch({ executablePath, args, env });
        try {
            const page = await until(() => app.windows().find(window => window.url().includes('index.html')), 120_000);
            await workbenchReady(page);
            assert.match(await page.title(), /Boardside/);
            await page.getByRole('button', { name: 'Try the demo device' }).click();
            await until(async () => (await new MonitorPage(page).pixels()).includes('1'));
            assert.deepEqual(await once(spawn(executablePath, args, { env, stdio: 'ignore' }), 'exit'), [0, null]);
        } finally {
            await app.close();
        }
    });
});
