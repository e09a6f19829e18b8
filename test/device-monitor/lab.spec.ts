import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { startServer } from '../support/cli';
import { launchBrowser, openPage } from '../support/ide';
import { MonitorPage } from '../support/monitor-page';
import { openDemoPty, openPty } from '../support/pty';
import { useScratch } from '../support/scratch';
import { until } from '../support/until';

describe('two people on one board, in Chromium', () => {
    let board, plain, server, browser, people: MonitorPage[];
    const both = action => Promise.all(people.map(action));
    async function typeInTurns(...lines) {
        for (let at = 0; at < lines[0].length; at++) {
            await people[0].page.keyboard.type(lines[0][at]);
            await people[1].page.keyboard.type(lines[1][at]);
        }
    }

    before(async () => {
        [board, plain, browser] = await Promise.all([openDemoPty(), openPty(), launchBrowser()]);
        server = await startServer(['--device', board.path]);
        people = [new MonitorPage(await openPage(browser, server.url)), new MonitorPage(await openPage(browser, server.url))];
    });
    after(() => Promise.all([browser?.close(), server?.stop(), board?.unplug(), plain?.unplug()]));
    const scratch = useScratch();

    it('see each other, the same screen and the same log', async () => {
        await both(({ view }) => view.getByText('1 other window is connected').waitFor());
        await people[1].button('Down').click();
        await both(person => person.openTerminal());
        await both(person => person.terminalShows(/ui: key down short/));
        await both(person => person.showsBuffer(() => board.device.snapshot()));
    });

    it('type at once, and each command reaches the shell whole', async () => {
        await typeInTurns('echo aaaa', 'echo bbbb');
        await both(({ view }) => view.getByText('typing…').waitFor());
        await typeInTurns('aa\n', 'bb\n');
        await both(person => person.terminalShows(/^(?=[^]*^aaaaaa$)(?=[^]*^bbbbbb$)/m));
        assert.deepEqual(board.received.match(/echo [^\r]*/g).sort(), ['echo aaaaaa', 'echo bbbbbb']);
    });

    it('type at once to a device that takes each key as it comes, and the lines stay apart', async () => {
        await people[0].button('Disconnect').click();
        await people[0].connect(plain.path);
        await people[0].button('Use Plain Mode').click();
        await people[0].alert.waitFor({ state: 'hidden' });
        await both(person => person.view.getByText('Connected', { exact: true }).waitFor());
        await both(person => person.button('Open Serial Terminal').click());
        await both(({ page }) => page.locator('#boardside-serial-terminal .xterm.focus').waitFor());
        plain.received = '';
        await people[0].page.keyboard.type('>');
        await until(() => plain.received === '>');
        await typeInTurns('AT+A\n', 'at+b\n');
        await until(() => plain.received === '>AT+A\rat+b\r');
        await people[1].terminalShows(/Another window is in the middle of a line/);
    });

    it('see when the other has gone', async () => {
        await people[1].page.close();
        await people[0].view.getByText('other window').waitFor({ state: 'hidden' });
    });

    it('lose no line of the log file to SIGTERM in a flood, which frees the port', async () => {
        await people[0].execute('boardside.deviceMonitor.logToFile', pathToFileURL(scratch('run.log')).href);
        const lines = Array.from({ length: 500_000 }, (_, seq) => `seq=${seq}`);
        plain.toHost.write(`${lines.join('\r\n')}\r\n`);
        await until(() => readFileSync(scratch('run.log'), 'utf8').includes('seq=1000\n'));
        assert.equal((await server.stop('SIGTERM')).code, 0);
        const logged = readFileSync(scratch('run.log'), 'utf8').replace(/^\S+ /gm, '').split('\n');
        assert.ok(logged.pop() === '' && logged.every((line, at) => line === lines[at]), logged.at(-1));
        execFileSync('flock', ['-n', plain.path, 'true']);
    });
});
