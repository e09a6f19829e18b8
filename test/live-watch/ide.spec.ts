import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { useAdapters } from '../debug/dap';
import { DebugPage } from '../debug/debug-page';
import { FIRMWARE, buildFirmware } from '../support/firmware';
import { launchBrowser, openPage, startIde, workbenchReady } from '../support/ide';
import { theiaService } from '../support/monitor-page';
import { useScratch } from '../support/scratch';
import { eventually, until } from '../support/until';

describe('Live Watch in the IDE', () => {
    const { stopLater } = useAdapters();
    const scratch = useScratch();

    it('watches, edits, graphs and records a running target, and shows its framebuffer', async () => {
        const folder = scratch('project');
        mkdirSync(join(folder, '.vscode'), { recursive: true });
        writeFileSync(
            join(folder, '.vscode/launch.json'),
            JSON.stringify({
                configurations: [
                    {
                        name: 'Demo',
                        type: 'boardside',
                        request: 'launch',
                        servertype: 'qemu',
                        executable: await buildFirmware('u8g2', 'DIALECT=u8g2'),
                        screen: { symbol: 'framebuffer', width: 128, height: 64 }
                    }
                ]
            })
        );
        const [ide, browser] = [stopLater(await startIde({ folder })), await launchBrowser()];
        stopLater({ stop: () => browser.close() });
        const page = await openPage(browser, ide.url, { viewport: { width: 1440, height: 1000 } });
        const debug = new DebugPage(page);
        const { monitor } = debug;
        const view = page.locator('#boardside-live-watch');
        const tab = page.locator('.lm-TabBar-tabLabel', { hasText: 'Live Watch' }).first();
        const row = (text: RegExp) => view.locator('.theia-TreeNode').filter({ hasText: text });
        const input = page.locator('.quick-input-widget input[type=text]');
        const answer = async (prompt: string, text: string) => {
            await page.locator('.quick-input-widget').getByText(prompt).waitFor();
            await input.fill(text);
            await page.keyboard.press('Enter');
        };
        const startWithAllLeaves = async (command: string) => {
            await page.locator(`[id="boardside.liveWatch.${command}"]`).click();
            await page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
        };
        const saved = async (extension: string) => {
            await page.locator('.dialogControl .theia-button.main').click();
            return join(folder, await until(() => readdirSync(folder).find(name => name.endsWith(extension))));
        };

        await page.keyboard.press('F5');
        await debug.trust();
        await debug.showsFrame('main');
        await debug.row('variables', 'Globals').click();
        await debug.choose(debug.row('variables', /^uptime_ms:/), 'Add to Live Watch');
        await row(/^uptime_ms:\s*0/).waitFor();
        await debug.choose(debug.row('variables', /^sensor:/), 'Add to Watch');
        await debug.choose(debug.row('watch', /^sensor:/), 'Add to Live Watch');
        await row(/^sensor:/).click();
        await row(/^temperature:/).waitFor();
        await page.keyboard.press('Delete');
        await row(/^sensor:/).waitFor({ state: 'detached' });
        await debug.open({ path: join(FIRMWARE, 'src/ui.c'), line: 49 });
        await monitor.run('boardside.liveWatch.addSelection');
        await row(/^ui:/).click();
        await page.locator('[id="boardside.liveWatch.add"]').click();
        await answer('A global or static variable', '<img src=x>');
        await row(/<img src=x>:.*Only variables/).waitFor();

        await monitor.run('workbench.action.debug.continue');
        await page.locator('.lm-TabBar-tab:not(.lm-mod-current)', { hasText: 'QEMU UART' }).first().waitFor();
        await row(/^uptime_ms:/)
            .locator('.changed')
            .waitFor();
        await monitor.view.getByText('framebuffer, through the debugger').waitFor();
        for (const [size, outcome] of [
            ['', () => monitor.view.getByText('through the debugger').waitFor({ state: 'detached' })],
            ['framebuffer 128x128', () => debug.notified('framebuffer has 1024 bytes')],
            ['framebuffer 128×64', () => monitor.view.getByText('through the debugger').waitFor()]
        ] as const) {
            await page.locator('[id="boardside.liveWatch.showScreen"]').click();
            await answer('Its symbol and size', size);
            await outcome();
            await monitor.run('notifications.commands.clearAll');
        }
        const home = await until(async () => [await monitor.pixels()].find(pixels => pixels.includes('1')));
        await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
        await debug.choose(row(/^screen:\s*SCREEN_HOME/), 'Copy Value');
        await until(async () => await page.evaluate('navigator.clipboard.readText()') === 'SCREEN_HOME');
        await view.press('F2');
        await answer('The new value of ui.screen', 'SCREEN_SENSOR');
        await row(/^screen:\s*SCREEN_SENSOR/).waitFor();
        await until(async () => (await monitor.pixels()) !== home);

        await startWithAllLeaves('graph');
        await answer('Samples a second', '500');
        await page.locator('#boardside-live-graph').getByLabel('ui.frames_drawn').waitFor();
        await tab.click();
        await startWithAllLeaves('record');
        await answer('Samples a second', '200');
        const csv = await saved('.csv');
        await view.getByText(/[1-9]\d\d+ samples in/).waitFor();
        await monitor.run('workbench.action.debug.pause');
        await until(() =>
            page.evaluate(`${theiaService('ApplicationShell')}.getWidgetById('boardside-live-graph').model.marks.length === 1`)
        );
        await monitor.run('workbench.action.debug.continue');
        await view.getByRole('button', { name: 'Stop Recording' }).click();
        await debug.notified(/Wrote \d+ samples/);
        assert.match(readFileSync(csv, 'utf8'), /^Timestamp,"uptime_ms","ui.screen",.*\r\n[\d.]+,\d+,3,/);
        await startWithAllLeaves('snapshot');
        const snapshot = await saved('.json');
        assert.equal((await until(() => JSON.parse(readFileSync(snapshot, 'utf8')))).variables['ui.battery_percent'], 87);

        await debug.choose(row(/^<img/), 'Remove');
        await row(/^<img/).waitFor({ state: 'detached' });
        await page.reload();
        await workbenchReady(page);
        await view.getByText('No target is being debugged').waitFor();
        await eventually(async () => assert.deepEqual(await view.locator('.theia-TreeNode .name').allInnerTexts(), ['uptime_ms', 'ui']));
    });
});
