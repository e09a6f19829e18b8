import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launchBrowser, openPage, runCommand, startIde } from '../support/ide';
import { MonitorPage } from '../support/monitor-page';
import { openDemoPty, openPty } from '../support/pty';
import { eventually, until } from '../support/until';
import { createUsbBus } from '../support/usb-bus';

describe('several boards and their links, in Chromium', () => {
    let bus, folder, ide, browser, page, board, port, plain, first: MonitorPage, second: MonitorPage;
    const pick = label => page.locator('.quick-input-list .label-name').getByText(label, { exact: true }).click();
    const speed = path => execFileSync('stty', ['-F', path, 'speed']).toString().trim();

    before(async () => {
        [bus, folder] = [createUsbBus(), mkdtempSync(join(tmpdir(), 'boardside links '))];
        mkdirSync(join(folder, '.theia'));
        const task = { label: 'flash', type: 'shell', command: 'sh flash.sh', borrowPort: true, problemMatcher: [] };
        writeFileSync(join(folder, '.theia/tasks.json'), JSON.stringify({ version: '2.0.0', tasks: [task] }));
        [ide, browser, plain] = await Promise.all([startIde({ folder, env: bus.env }), launchBrowser(), openPty()]);
        writeFileSync(join(ide.configDir, 'settings.json'), readFileSync(join(__dirname, 'settings-sample.json')));
        page = await openPage(browser, ide.url);
        [first, second] = [new MonitorPage(page), new MonitorPage(page, 2)];
        await first.execute('boardside.deviceMonitor.open');
    });

    after(async () => {
        await Promise.all([browser?.close(), ide?.stop(), board?.unplug(), plain?.unplug()]);
        bus.dispose();
        rmSync(folder, { recursive: true });
    });

    it('lists a board that is plugged in while the picker is open, and opens it as remembered', async () => {
        await first.button('Connect').click();
        await page.getByPlaceholder('Pick a device').waitFor();
        board = await openDemoPty({ baudRate: 230400 });
        port = bus.plug(board, { product: '<img onerror=alert(1)>' });
        await page.locator('.quick-input-list').getByText('<img onerror=alert(1)> · usb:2fe3:0100:A1').click();
        await first.showsBuffer(() => board.device.snapshot());
        await first.button('230400 8N2').waitFor();
        assert.equal(speed(port.path), '230400');
    });

    it('finds the board again under another name', async () => {
        const returned = await openDemoPty({ baudRate: 230400 });
        port.remove();
        await board.unplug();
        await first.alert.getByText('as soon as it is back').waitFor();
        port = bus.plug(board = returned);
        await page.locator('#theia-statusBar').getByText(port.path).waitFor();
        await first.button('Down').click();
        await until(() => board.received.includes('key down short'));
    });

    it('lends the port to a task, and takes it back', async () => {
        writeFileSync(join(folder, 'flash.sh'), `flock -n ${port.path} sh -c 'touch borrowed; until test -e done; do sleep 0.1; done'`);
        await until(async () => (await first.taskLabels()).includes('flash'));
        await first.execute('workbench.action.tasks.runTask', 'flash');
        await until(() => existsSync(join(folder, 'borrowed')));
        await first.view.getByText('Lent to a task').waitFor();
        writeFileSync(join(folder, 'done'), '');
        await first.view.getByText('Live', { exact: true }).waitFor();
    });

    it('adds a second board, and remembers the settings that it is given', async () => {
        await runCommand(page, 'Device Monitor: Add Another Board…');
        await page.getByPlaceholder('Pick a device').fill(plain.path);
        await page.keyboard.press('Enter');
        await second.button('Use Plain Mode').click();
        await second.alert.waitFor({ state: 'hidden' });
        await second.button('115200 8N1').click();
        for (const label of ['Baud rate', '9600', 'Line ending', 'crlf', 'Local echo']) {
            await pick(label);
        }
        await eventually(() => assert.deepEqual(
            JSON.parse(readFileSync(join(ide.configDir, 'settings.json'), 'utf8'))['boardside.deviceMonitor.devices'][plain.path],
            { plain: true, baudRate: 9600, lineEnding: 'crlf', localEcho: true }));
        // The list comes back only after the setting has been saved.
        await page.locator('.quick-input-list .monaco-list-row', { hasText: /^Local echo\s*on$/ }).waitFor();
        await page.getByPlaceholder('Settings of').press('Escape');
        await page.getByPlaceholder('Settings of').waitFor({ state: 'hidden' });
        await second.button('9600 8N1').waitFor();
        assert.equal(speed(plain.path), '9600');
    });

    it('gives the plain device a terminal with line endings and local echo, in which its text stays text', async () => {
        plain.received = '';
        await second.button('Open Serial Terminal').click();
        await page.locator('#boardside-serial-terminal-2 .xterm.focus').waitFor();
        await page.keyboard.type('AT\n');
        await until(() => plain.received === 'AT\r\n');
        plain.toHost.write('OK\r\n\x1b]0;owned\x07<img onerror=x>\r\nname? ');
        await second.terminalShows(/AT\nOK\n\\x1b]0;owned<img onerror=x>\nname\?$/);
        await second.button('Hex View').click();
        await second.terminalShows(/^00000000 {2}4f 4b 0d 0a 1b/);
        await second.view.getByRole('button', { name: 'Hex View', pressed: true }).waitFor();
    });

    it('sends saved commands, hex and a file to that board alone', async () => {
        const everyByte = Buffer.from(Array.from({ length: 512 }, (_, at) => at % 256));
        writeFileSync(join(folder, 'my blob.bin'), everyByte);
        plain.received = '';
        await second.button('Battery').click();
        await until(() => plain.received === 'battery get\r\n');
        await second.button('Ping').click();
        await until(() => plain.received.endsWith('\x01\xa0\xff'));
        plain.received = '';
        await second.execute('boardside.deviceMonitor.sendFile', pathToFileURL(join(folder, 'my blob.bin')).href);
        await until(() => plain.received === everyByte.toString('latin1'));
        assert.doesNotMatch(board.received, /battery/);
    });

    it('shows the progress of a long file, which can be cancelled', async () => {
        writeFileSync(join(folder, 'long.bin'), Buffer.alloc(1 << 20));
        const sent = second.execute('boardside.deviceMonitor.sendFile', pathToFileURL(join(folder, 'long.bin')).href);
        // The notification of the file before may still be up.
        await page.locator('.theia-notification-toasts .theia-notification-list-item', { hasText: 'long.bin' })
            .getByRole('button', { name: 'Cancel' }).click();
        await sent;
        assert.ok(plain.received.length < 1 << 20);
    });

    it('keeps each board\'s log apart, and frees the port of one that is removed', async () => {
        await first.button('Battery').click();
        await first.execute('boardside.deviceMonitor.showOutput');
        await first.outputShows(/Battery: 87%/);
        assert.doesNotMatch(await first.outputText(), /onerror/);
        await second.execute('boardside.deviceMonitor.showOutput', { boardId: 2 });
        await second.outputShows(/<img onerror=x>/);
        await second.execute('boardside.deviceMonitor.removeBoard', { boardId: 2 });
        await second.view.waitFor({ state: 'detached' });
        execFileSync('flock', ['-n', plain.path, 'true']);
    });
});
