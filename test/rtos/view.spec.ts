import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { useAdapters } from '../debug/dap';
import { DebugPage } from '../debug/debug-page';
import { launchBrowser, openPage, runCommand, startIde } from '../support/ide';
import { useScratch } from '../support/scratch';
import { eventually } from '../support/until';
import { buildKernel } from './firmware';

describe('the RTOS view', () => {
    const { stopLater } = useAdapters();
    const scratch = useScratch();

    it('shows the threads at each stop, selects one, and dims while the target runs', async () => {
        mkdirSync(scratch('.theia'));
        const target = buildKernel(scratch('firmware.elf'), { kernel: 'rtx5', layout: 'R4_R11' });
        const configurations = [{ name: 'Board', type: 'boardside', request: 'launch', ...target, postLaunchCommands: ['tbreak worker'] }];
        writeFileSync(scratch('.theia/launch.json'), JSON.stringify({ version: '0.2.0', configurations }));
        const [ide, browser] = await Promise.all([startIde({ folder: scratch() }).then(stopLater), launchBrowser()]);
        stopLater({ stop: () => browser.close() });
        const page = await openPage(browser, ide.url, { viewport: { width: 1440, height: 900 } });
        const debug = new DebugPage(page);
        const view = page.locator('#boardside-rtos');
        const row = (name: string) => view.getByRole('row').filter({ hasText: name });

        await runCommand(page, 'View: Toggle RTOS');
        await view.getByRole('button', { name: 'Start Debugging' }).click();
        await debug.trust();
        await debug.showsFrame('main');
        await page.locator('#shell-tab-boardside-rtos').click();
        await view.getByText('the kernel has not started').waitFor();

        await page.keyboard.press('F5');
        await row('worker').getByText('running').waitFor();
        assert.match(await row('<b>hungry').innerText(), /ready\s+1\s+\d+ \/ 1024 B \(\d+%\)\s+984 \/ 1024 B \(96%\)\s+Near overflow/);

        await row('sensor').click();
        await debug.row('frames', 'sensor').waitFor();
        // The editor that opens may take the focus.
        await eventually(async () => {
            await row('sensor').press('ArrowDown');
            assert.equal(await row('sleeper').and(page.locator(':focus')).count(), 1);
        });
        await row('sleeper').press('Enter');
        await debug.row('frames', 'sleeper').waitFor();
        await view.getByRole('row', { name: /sleeper/, selected: true }).waitFor();

        await page.keyboard.press('F5');
        await view.locator('table[aria-disabled=true]').waitFor();
        await page.keyboard.press('Shift+F5');
        await view.getByRole('button', { name: 'Start Debugging' }).waitFor();
    });
});
