import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ROOT, openPage, runCommand, startIde, workbenchReady } from '../support/ide';
import { eventually } from '../support/until';
import { useWorkbench } from './workbench';

describe('the product', () => {
    const bench = useWorkbench();
    const welcomeTab = page => page.locator('#shell-tab-boardside-welcome');

    it('has its name in the title', () => eventually(async () => assert.match(await bench.page.title(), /Boardside$/)));

    it('has its icon as the favicon', async () => {
        const href = await bench.page.locator('head link[rel=icon]').getAttribute('href');
        const served = await (await bench.page.request.get(new URL(href!, bench.ide.url).href)).text();
        assert.equal(served, readFileSync(join(ROOT, 'product-extension/resources/logo.svg'), 'utf8'));
    });

    it('opens a folder in Restricted Mode, with no dialog in the way', async () => {
        await bench.page.locator('#theia-statusBar').getByText('Restricted Mode').waitFor();
        assert.equal(await bench.page.locator('.dialogBlock').count(), 0);
    });

    it('names its versions in the About box', async () => {
        await runCommand(bench.page, 'About');
        const { version, dependencies } = JSON.parse(readFileSync(join(ROOT, 'browser-app/package.json'), 'utf8'));
        const dialog = bench.page.locator('.dialogBlock');
        await dialog.getByRole('heading', { name: 'Boardside' }).waitFor();
        await eventually(async () =>
            assert.deepEqual((await dialog.locator('dd').allTextContents()).slice(0, 2), [version, dependencies['@theia/core']]));
        await dialog.getByRole('button', { name: 'OK' }).click();
    });

    it('welcomes a first start with no folder', async () => {
        const ide = await startIde({ folder: null });
        try {
            const page = await openPage(bench.browser, ide.url);
            // A trial click fails on a button that something covers.
            await page.getByRole('main').getByRole('button', { name: 'Try the demo device' }).click({ trial: true });
            await page.getByRole('main').getByRole('button', { name: 'Connect a board' }).click({ trial: true });
            await page.getByRole('main').getByRole('button', { name: 'Open Folder...' }).click();
            await page.locator('.dialogTitle', { hasText: 'Open Folder' }).waitFor();
            await page.close();
        } finally {
            await ide.stop();
        }
    });

    it('offers a closed folder among the recent ones', async () => {
        const { page, folder } = bench;
        await runCommand(page, 'Workspaces: Close Workspace');
        await page.getByRole('main').getByRole('button', { name: basename(folder) }).click();
        await eventually(async () => assert.ok((await page.title()).includes(basename(folder))));
        await workbenchReady(page);
    });

    it('keeps the welcome page away once it is switched off, until Help asks for it', async () => {
        await bench.page.getByLabel('Show this page on startup').click();
        await eventually(() =>
            assert.match(readFileSync(join(bench.ide.configDir, 'settings.json'), 'utf8'), /"boardside.welcome.showOnStartup": false/));
        const page = await openPage(bench.browser, bench.ide.url);
        assert.equal(await welcomeTab(page).count(), 0);
        await page.locator('.lm-MenuBar-item', { hasText: 'Help' }).click();
        await page.locator('.lm-Menu-item', { hasText: 'Welcome' }).click();
        await welcomeTab(page).waitFor();
        assert.equal(await page.getByLabel('Show this page on startup').isChecked(), false);
    });
});
