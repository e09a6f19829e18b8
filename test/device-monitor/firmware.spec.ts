import assert from 'node:assert/strict';
import { runCli, startServer } from '../support/cli';
import { launchBrowser, openPage, workbenchReady } from '../support/ide';
import { MonitorPage } from '../support/monitor-page';
import { pixelsOf } from '../support/pixels';
import { startFirmware } from '../support/qemu';
import { until } from '../support/until';

describe('`boardside serve --device` in Chromium, with the firmware in QEMU on a pty', () => {
    let firmware, server, url, browser, monitor: MonitorPage;
    const inRam = async () => pixelsOf(await firmware.readFramebuffer());

    before(async () => {
        firmware = await startFirmware();
        server = await startServer(['--device', firmware.pty]);
        url = server.url;
        browser = await launchBrowser();
        monitor = new MonitorPage(await openPage(browser, url));
    });

    after(async () => {
        await browser?.close();
        await server?.stop();
        await firmware?.stop();
    });

    it('shows the pixels that are in the firmware\'s RAM', () => monitor.showsBuffer(firmware.readFramebuffer));

    it('changes the menu with a short press', async () => {
        const before = await inRam();
        await monitor.button('Down').click();
        await until(async () => await inRam() !== before);
        await monitor.showsBuffer(firmware.readFramebuffer);
    });

    it('shows a long press on the button, and inverts the menu with it', async () => {
        const inverted = (await inRam()).replace(/./g, bit => bit === '0' ? '1' : '0');
        await monitor.button('OK').hover();
        await monitor.page.mouse.down();
        await monitor.button('OK').getByText('long').waitFor();
        await monitor.page.mouse.up();
        await until(async () => await monitor.pixels() === inverted);
    });

    it('answers a typed command, and shows no poll in the terminal', async () => {
        await monitor.openTerminal();
        await monitor.page.keyboard.type('battery set 5\nbatt\tget\n');
        await monitor.terminalShows(/uart:~\$ battery get\nBattery: 5%\nuart:~\$$/);
        assert.doesNotMatch(await monitor.terminalText(), /dump|desktop key|Injected/i);
    });

    it('brings the logs to Output, with no dump line, prompt or echo', async () => {
        await monitor.toolbar('showOutput').click();
        await monitor.outputShows(/<wrn> battery: low/);
        assert.match(await monitor.outputText(), /<inf> ui: key ok long/);
        assert.doesNotMatch(await monitor.outputText(), /dump|uart:|battery set|desktop key/i);
    });

    it('keeps the connection, the terminal and the log through a reload and in a second window', async () => {
        await monitor.page.reload();
        await workbenchReady(monitor.page);
        await monitor.terminalShows(/Battery: 5%/);
        const second = new MonitorPage(await openPage(browser, url));
        const before = await inRam();
        await second.button('Down').click();
        await until(async () => await inRam() !== before);
        await Promise.all([monitor, second].map(window => window.showsBuffer(firmware.readFramebuffer)));
    });

    it('holds its ports, says so, and frees them on SIGTERM', async () => {
        assert.match((await runCli(['serve', '--port', new URL(url).port])).stderr, /another program uses that port/);
        assert.match((await runCli(['key', '--device', firmware.pty, 'up'])).stderr, new RegExp(`in use by .*${server.child.pid}`));
        assert.equal((await server.stop()).code, 0);
        assert.equal((await runCli(['key', '--device', firmware.pty, 'up'])).code, 0);
    });
});
