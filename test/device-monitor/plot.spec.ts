import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { decode as decodePng } from 'fast-png';
import { launchBrowser, openPage, startIde } from '../support/ide';
import { MonitorPage } from '../support/monitor-page';
import { openPty } from '../support/pty';
import { eventually, until } from '../support/until';

describe('the plot in Chromium', () => {
    let pty, ide, browser, page, view;
    const button = name => view.getByRole('button', { name, exact: true });
    const save = async name => readFileSync(await (await Promise.all([page.waitForEvent('download'), button(name).click()]))[0].path());

    before(async () => {
        pty = await openPty();
        [ide, browser] = await Promise.all([startIde({ folder: null, device: pty.path }), launchBrowser()]);
        page = await openPage(browser, ide.url);
        view = page.locator('.boardside-plot');
        const monitor = new MonitorPage(page);
        await monitor.alert.getByText('is silent').waitFor();
        pty.toHost.write('a:1 b:2\r\nBooted in 3 s\r\n>=CMD():5\r\na:nan b:-4\r\n');
        await monitor.toolbar('openPlot').click();
    });

    after(() => Promise.all([browser?.close(), ide?.stop(), pty?.unplug()]));

    it('plots lines from before it was opened, and saves them as CSV in which a name stays text', async () => {
        await view.locator('label', { hasText: 'b -4' }).waitFor();
        const [header, ...rows] = (await save('Save CSV')).toString().trim().split('\r\n').map(line => line.split(','));
        assert.deepEqual(header, ['Timestamp', '"a"', '"b"', '"\'=CMD()"']);
        assert.deepEqual([1, 2, 3].map(column => rows.map(row => row[column]).filter(Boolean)), [['1'], ['2', '-4'], ['5']]);
    });

    it('splits, and turns series off', async () => {
        await button('Split').click();
        await until(async () => await view.locator('canvas').count() === 3);
        await view.getByRole('checkbox', { name: '=CMD()' }).click();
        await until(async () => await view.locator('canvas').count() === 2);
        await button('Split').click();
        await until(async () => await view.locator('canvas').count() === 1);
    });

    it('draws a spike one sample wide among 100,000, also in the saved PNG', async () => {
        await button('Clear').click();
        pty.toHost.write(`${Array.from({ length: 100_000 }, (_, at) => `a:${at === 61_234 ? 100 : 0}\r\n`).join('')}a:1\r\n`);
        await view.locator('label', { hasText: 'a 1' }).waitFor();
        await button('Fit All').click();
        await eventually(async () => {
            const { data, width, height, channels } = decodePng(await save('Save PNG'));
            const row = data.subarray((height >> 1) * width * channels, ((height >> 1) + 1) * width * channels);
            const blue = Array.from({ length: width }, (_, x) => row[x * channels + 2] - row[x * channels] > 150).filter(Boolean);
            assert.equal(blue.length, 1);
        });
    });

    it('keeps the sliders in step with the wheel, stops following when dragged, and shows the value at the cursor', async () => {
        const slider = name => view.getByRole('slider', { name }).inputValue().then(Number);
        const [time, y] = [await slider('Time'), await slider('Y zoom')];
        const { x, y: top, width } = await view.getByRole('img', { name: 'Plot' }).boundingBox();
        await page.mouse.move(x + width / 2, top + 100);
        await page.mouse.wheel(0, -300);
        await until(async () => await slider('Time') < time);
        await page.keyboard.down('Shift');
        await page.mouse.wheel(0, -300);
        await until(async () => await slider('Y zoom') > y);
        await page.keyboard.up('Shift');
        await page.mouse.down();
        await page.mouse.move(x + width / 2 + 50, top + 100, { steps: 5 });
        await page.mouse.up();
        await until(async () => await button('Follow').getAttribute('aria-pressed') === 'false');
        await view.locator('label', { hasText: /^a (0|100)$/ }).waitFor();
    });
});
