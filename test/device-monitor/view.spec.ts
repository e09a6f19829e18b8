import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode as decodePng } from 'fast-png';
import { launchBrowser, openPage, runCommand, startIde } from '../support/ide';
import { MonitorPage } from '../support/monitor-page';
import { pixelsOf } from '../support/pixels';
import { openDemoPty, openPty, openShellPty } from '../support/pty';
import { eventually, until } from '../support/until';

describe('the Device Monitor in Chromium', () => {
    let ide, browser, page, monitor: MonitorPage, pty;
    const setSettings = settings => writeFileSync(join(ide.configDir, 'settings.json'),
        JSON.stringify(Object.fromEntries(Object.entries(settings).map(([name, value]) => [`boardside.deviceMonitor.${name}`, value]))));
    const sentKeys = () => [...pty.received.matchAll(/zui key (\w+ \w+)\r/g)].map(match => match[1]);
    const polls = () => pty.received.split('zui dump').length;

    before(async () => {
        [ide, browser, pty] = await Promise.all([startIde({ folder: null }), launchBrowser(), openDemoPty({ dialect: 'zui' })]);
        page = await openPage(browser, ide.url, { hasTouch: true });
        monitor = new MonitorPage(page);
    });

    after(() => Promise.all([browser?.close(), ide?.stop(), pty?.unplug()]));

    it('runs the demo device from the welcome page', async () => {
        await page.getByRole('button', { name: 'Try the demo device', exact: true }).click();
        const first = await until(async () => (await monitor.pixels()).includes('1') && monitor.pixels());
        await until(async () => await monitor.pixels() !== first);
        assert.match(await monitor.view.innerText(), /Demo device[^]*115200 8N1[^]*128×64\s+[\d.]+ fps\s+0 dropped\s+ORI 0/);
    });

    it('marks the picture stale after the power button disconnects', async () => {
        await monitor.button('Disconnect').click();
        await monitor.view.getByText(/^Stale/).waitFor();
        assert.equal(await monitor.button('OK').isDisabled(), true);
    });

    it('connects to a typed path, and preselects it the next time', async () => {
        await monitor.connect(pty.path);
        await monitor.showsBuffer(() => pty.device.snapshot());
        assert.match(await monitor.view.innerText(), /SEQ \d+/);
        await monitor.button('Disconnect').click();
        await monitor.button('Connect').click();
        await page.locator('.quick-input-list .focused').getByText(pty.path).waitFor();
        await page.keyboard.press('Enter');
        await monitor.view.getByText('Live', { exact: true }).waitFor();
    });

    it('takes keys by touch and from the keyboard, once each', async () => {
        await monitor.button('Right').tap();
        await until(() => sentKeys().length === 1);
        for (const key of ['ArrowUp', 'ArrowLeft', 'Enter', 'Backspace']) {
            await page.keyboard.press(key);
        }
        await page.keyboard.down('ArrowDown');
        await monitor.button('Down').getByText('long').waitFor();
        await page.keyboard.down('ArrowDown');
        await page.keyboard.up('ArrowDown');
        await monitor.button('Up').press('Space');
        await monitor.button('Back').dispatchEvent('click');
        await eventually(() => assert.deepEqual(sentKeys(),
            ['right short', 'up short', 'left short', 'ok short', 'back short', 'down long', 'up short', 'back short']));
    });

    it('pauses for a half-typed line, which a pad key and Capture Once leave intact', async () => {
        await monitor.openTerminal();
        await page.keyboard.type('echo half');
        await monitor.view.getByText('Paused while a command is half typed.').waitFor();
        await monitor.view.getByText(/^Stale/).waitFor();
        const before = polls();
        await monitor.button('Down').click();
        await until(() => polls() === before + 1);
        await monitor.showsBuffer(() => pty.device.snapshot());
        await monitor.execute('fobe.deviceMonitor.captureOnce');
        assert.equal(polls(), before + 2);
        await monitor.execute('fobe.deviceMonitor.openSerialTerminal');
        await page.keyboard.type(' whole\n');
        await monitor.terminalShows(/uart:~\$ echo half whole\nhalf whole\n/);
        await until(() => polls() > before + 4);
    });

    it('answers to the command ids in users\' keybindings', async () => {
        assert.deepEqual(await monitor.execute('fobe.deviceMonitor.sendCommand', 'battery get'), ['Battery: 87%']);
        // A reply reaches the caller before the terminal's next batch of lines.
        await monitor.terminalShows(/Battery: 87%\nuart:~\$$/);
        await page.keyboard.type('never sent');
        await monitor.terminalShows(/never sent$/);
        await monitor.execute('fobe.deviceMonitor.serialInterrupt');
        await monitor.terminalShows(/never sent\^C\nuart:~\$$/);
        await until(() => pty.received.includes('\x03'));
        await monitor.execute('fobe.deviceMonitor.showOutput');
        await monitor.outputShows(/Battery: 87%/);
    });

    it('stops polling while it is hidden', async () => {
        await runCommand(page, 'View: Toggle Device Monitor');
        await monitor.view.waitFor({ state: 'hidden' });
        await monitor.execute('fobe.deviceMonitor.sendCommand', 'log rate 20');
        await monitor.outputShows(/seq=2\d/);
        await monitor.execute('fobe.deviceMonitor.sendCommand', 'log rate 0');
        assert.match(pty.received, /log rate 20\rlog rate 0\r$/);
        await monitor.execute('fobe.deviceMonitor.open');
        await until(() => pty.received.endsWith('zui dump\r'));
    });

    it('has whole square pixels in the side bar and in the editor area', async () => {
        const scale = async () => {
            const { width, height } = await monitor.canvas.boundingBox();
            assert.ok(width % 128 === 0 && width === 2 * height, `${width}×${height}`);
            return width / 128;
        };
        await eventually(async () => assert.equal(await scale(), 2));
        await runCommand(page, 'Device Monitor: Move Between Side Bar and Editor Area');
        await until(async () => await scale() > 2);
        const before = polls();
        await until(() => polls() > before + 1);
    });

    it('inverts, rotates and colours the picture, and saves and copies it so', async () => {
        const upsideDownNegative = [...pixelsOf(pty.device.snapshot())].reverse().map(bit => 1 - Number(bit)).join('');
        setSettings({ color: 'green', imageScale: 1, rotation: 90 });
        await until(async () => await monitor.canvas.getAttribute('width') === '64');
        await monitor.button('Rotate Screen').click();
        await until(async () => await monitor.canvas.getAttribute('width') === '128');
        await monitor.button('Invert Screen').click();
        await until(async () => await monitor.pixels() === upsideDownNegative);

        const [download] = await Promise.all([page.waitForEvent('download'), monitor.button('Save Screen as PNG').click()]);
        const { data, channels } = decodePng(readFileSync(await download.path()));
        assert.equal(data.filter((_, at) => at % channels === 1).map(green => green / 255).join(''), upsideDownNegative);
        assert.deepEqual([...new Set(data.filter((_, at) => at % channels === 0))].sort(), [0, 120]);

        await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
        await monitor.button('Copy Screen as PNG').click();
        await until(() => page.evaluate(`navigator.clipboard.read().then(([item]) => item.getType('image/png')).then(createImageBitmap)
            .then(image => image.width === 128)`));
    });

    it('falls back to the defaults for settings that make no sense', async () => {
        setSettings({ color: 'pink', rotation: 45, invert: 'yes', pollIntervalMs: -1 });
        await monitor.showsBuffer(() => pty.device.snapshot());
    });

    it('counts a damaged frame', async () => {
        pty.tamper = bytes => bytes.toString('latin1').replace(/0{8}/, () => (pty.tamper = same => same, '0000'));
        await monitor.view.getByText('1 dropped').waitFor();
    });

    it('has a message for an unplugged, a missing and a silent port', async () => {
        await pty.unplug();
        await monitor.alert.getByText('was unplugged').waitFor();
        await monitor.execute('boardside.deviceMonitor.retry');
        await monitor.alert.getByText('does not exist').waitFor();
        pty = await openPty();
        await monitor.connect(pty.path);
        await monitor.alert.getByText('is silent').waitFor();
        assert.equal(await monitor.canvas.count(), 0);
    });

    it('says that firmware has no dump command, and uses one that is then set, in the other buffer layout', async () => {
        await pty.unplug();
        const answers = {
            'lcd': 'DUMP_DISP 8 2 ORI <b>x</b>\r\nDUMP 8001\r\nDUMP_END\r\n',
            'btn up short': 'Invalid key: [click](command:workbench.action.openSettings) <b>x</b>\r\n'
        };
        pty = await openShellPty(command => answers[command] ?? `${command.split(' ')[0]}: command not found\r\n`);
        await monitor.execute('boardside.deviceMonitor.connect', pty.path);
        await monitor.alert.getByText('sends no screen').waitFor();
        setSettings({ dumpCommand: 'lcd', keyCommand: 'btn' });
        await monitor.button('Switch Buffer Layout').click();
        await until(async () => await monitor.pixels() === '1000000000000001');
    });

    it('shows a device\'s words as text', async () => {
        await monitor.view.getByText('ORI <b>x</b>').waitFor();
        await monitor.button('Up').click();
        const notification = page.locator('.theia-notification-toasts .theia-notification-message', { hasText: 'refused the key' });
        assert.match(await notification.innerText(), /\[click\]\(command:workbench.action.openSettings\) <b>x<\/b>/);
        assert.equal(await notification.locator('a, b').count(), 0);
    });
});
