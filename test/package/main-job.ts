import { launchBrowser, openPage, runInTerminal } from '../support/ide';
import { MonitorPage } from '../support/monitor-page';
import { until } from '../support/until';

/** The screen, a key, the shell and a log line of the board that the IDE is connected to; then a terminal of the IDE's own. */
export async function doMainJob(url: string, readScreen?: () => Uint8Array, more?: (monitor: MonitorPage) => Promise<void>) {
    const browser = await launchBrowser();
    try {
        const monitor = new MonitorPage(await openPage(browser, url));
        const { page } = monitor;
        await until(async () => (await monitor.pixels()).includes('1'));
        await monitor.button('Down').click();
        await monitor.openTerminal();
        await monitor.terminalShows(/ui: key down short/);
        await (readScreen && monitor.showsBuffer(readScreen));
        await page.keyboard.type('battery get\n');
        await monitor.terminalShows(/Battery: 87%/);
        await more?.(monitor);
        // Through the file watcher, and then ripgrep.
        await monitor.run('fileNavigator:toggle');
        await runInTerminal(page, 'echo $((6 * 7))found > made && mv made made.txt');
        await page.locator('#files').getByText('made.txt').waitFor();
        await page.keyboard.press('ControlOrMeta+Shift+f');
        await page.locator('#search-input-field').fill('42found');
        await page.locator('#search-input-field').press('Enter');
        await page.locator('#search-in-workspace .file-name', { hasText: 'made.txt' }).waitFor();
    } finally {
        await browser.close();
    }
}
