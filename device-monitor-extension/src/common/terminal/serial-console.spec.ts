import assert from 'node:assert/strict';
import { mock } from 'node:test';
import { Terminal } from '@xterm/headless';
import fc from 'fast-check';
import { eventually, until } from '../../../../test/support/until';
import { SharedMonitor } from '../../node/service/shared-monitor';
import { WindowService } from '../../node/service/window-service';
import { CommandHistory } from './command-history';
import { LineDiscipline } from './line-discipline';
import { SerialConsole } from './serial-console';
import { TerminalPainter } from './terminal-painter';

const [UP, DOWN, LEFT, HOME] = ['\x1b[A', '\x1b[B', '\x1b[D', '\x1b[H'];

function createTerminal(cols) {
    const xterm = new Terminal({ cols, rows: 24, allowProposedApi: true });
    return {
        xterm,
        columns: cols,
        write: data => xterm.write(data),
        /** Wrapped rows are joined. */
        async lines() {
            await new Promise(resolve => xterm.write('', resolve));
            const buffer = xterm.buffer.active;
            const rows = Array.from({ length: buffer.length }, (_, row) => buffer.getLine(row));
            return rows.map(row => (row.isWrapped ? '' : '\n') + row.translateToString(true)).join('').trim().split(/ *\n/);
        }
    };
}

describe('the serial terminal, on the demo device', () => {
    let monitor, service, terminal, serial;
    /** Without what the demo logs by itself, at any moment. */
    const shown = async () => (await terminal.lines()).filter(line => !line.includes('<inf> app: '));
    const showsLast = (...lines) => eventually(async () => assert.deepEqual((await shown()).slice(-lines.length), lines));

    beforeEach(async () => {
        monitor = new SharedMonitor();
        terminal = createTerminal(40);
        // The terminal takes no typing until it has heard of the connection, which is a little after the backend.
        let hasFrame;
        service = new WindowService(() => monitor, { receive: async update => (serial.show(update), hasFrame ||= update.frame) });
        serial = new SerialConsole(terminal, service, new CommandHistory(), typing => service.setNeeds({ typing, pollIntervalMs: 0 }));
        await service.attach(1);
        await service.connect({ device: 'demo', baudRate: 921600 });
        await until(() => hasFrame);
    });
    afterEach(() => service.disconnect().then(() => service.dispose()));

    it('shows a command and its reply, in colour, and never the poll', async () => {
        serial.type('battery get\r');
        await showsLast('uart:~$ battery get', 'Battery: 87%', 'uart:~$');
        await until(() => monitor.latestFrame.count > 5);
        assert.doesNotMatch((await terminal.lines()).join(), /dump/i);
        const { active } = terminal.xterm.buffer;
        assert.equal(active.getLine(active.cursorY).getCell(0).getFgColor(), 2);
    });

    it('keeps a second window\'s line whole while the first one\'s command reads keystrokes', async () => {
        const otherTerminal = createTerminal(40);
        let company;
        const otherService = new WindowService(() => monitor, { receive: async update => (company = update.company, other.show(update)) });
        const other = new SerialConsole(otherTerminal, otherService, new CommandHistory(), typing => otherService.setNeeds({ typing }));
        await otherService.attach(1);
        await until(() => company);
        other.type('echo sec');
        const { count } = monitor.latestFrame;
        await until(() => monitor.latestFrame.count > count + 2);
        serial.type('kernel sleep 3000\r');
        await until(() => company.runsCommand);
        other.type('ond\r');
        await showsLast('uart:~$ echo second', 'second', 'uart:~$');

        serial.type('kernel sleep 60000\r');
        await until(() => company.runsCommand);
        other.type('never mind');
        const interrupt = mock.method(monitor.session.shell, 'interrupt');
        other.type('\x03');
        assert.equal(interrupt.mock.callCount(), 0);
        other.type('\x03');
        assert.equal(interrupt.mock.callCount(), 1);
    });

    for (const [name, keys] of [['Enter', '\r'], ['Ctrl+C', '\x03'], ['an emptied line', '\x7f\x7f']]) {
        it(`pauses the poll while the user types, until ${name}`, async () => {
            serial.type('he');
            assert.equal(monitor.state.pausedForTyping, true);
            serial.type(keys);
            assert.equal(monitor.state.pausedForTyping, false);
            const { count } = monitor.latestFrame;
            await until(() => monitor.latestFrame.count > count + 2);
        });
    }

    it('keeps a half-typed, wrapped line through a key, its log and a capture', async () => {
        const word = 'x'.repeat(50);
        serial.type(`echo ${word}`);
        await service.pressKey({ key: 'down', length: 'short' });
        await service.capture();
        await eventually(async () => assert.match((await shown()).slice(-2).join('\n'), /key down short\nuart:~\$ echo x{50}$/));
        serial.type('\r');
        await showsLast(`uart:~$ echo ${word}`, word, 'uart:~$');
    });

    it('completes with Tab, with keys typed meanwhile kept in order', async () => {
        ['b', 'a', 't', '\t', 'g', '\t', '\r'].forEach(key => serial.type(key));
        await showsLast('uart:~$ battery get', 'Battery: 87%', 'uart:~$');
    });

    it('recalls and lists the user\'s commands, not the polls', async () => {
        serial.type('echo one\r');
        await showsLast('one', 'uart:~$');
        serial.type('history\r');
        await showsLast('uart:~$ history', 'echo one', 'history', 'uart:~$');
        ['d', UP, UP].forEach(key => serial.type(key));
        await showsLast('uart:~$ echo one');
        [DOWN, DOWN].forEach(key => serial.type(key));
        await showsLast('uart:~$ d');
    });

    it('runs a pasted block of 20 commands whole', async () => {
        const words = Array.from({ length: 20 }, (_, index) => `${index}-${'abcdefghij'.repeat(7)}`);
        serial.type(words.map(word => `echo\t${word}\r\n`).join(''));
        await eventually(async () => assert.deepEqual((await terminal.lines()).filter(line => /^\d+-/.test(line)), words));
    });

    it('warns before a command that the device would cut, and keeps the rest of the paste', async () => {
        serial.type(`echo ${'y'.repeat(300)}\recho after\r`);
        await eventually(async () => assert.match((await shown()).at(-2), /305 characters.*Press Enter/));
        serial.type('\r');
        await showsLast('y'.repeat(250), 'uart:~$ echo after', 'after', 'uart:~$');
    });

    it('refuses a huge paste, and says when nothing is connected', async () => {
        serial.type('z'.repeat(100_000));
        await eventually(async () => assert.match((await shown()).at(-2), /^Nothing was sent/));
        await service.disconnect();
        await showsLast('No device is connected.');
    });
});

describe('the line being typed', () => {
    function edit(...inputs) {
        const submitted = [];
        const input = new LineDiscipline(new CommandHistory(), {
            submit: command => submitted.push(command), complete: async text => text, warn() { }, onDidChange() { }
        });
        inputs.forEach(data => input.type(data));
        return { ...input.line, submitted };
    }

    it('is edited with the keys of a shell', () => {
        assert.deepEqual(edit('one two', LEFT, LEFT, '\x7f', 'T'), { before: 'one T', after: 'wo', submitted: [] });
        assert.deepEqual(edit('one two ', '\x17'), { before: 'one ', after: '', submitted: [] });
        assert.deepEqual(edit('one two', HOME, '\x1bf', '\x0b'), { before: 'one', after: '', submitted: [] });
        assert.deepEqual(edit('a😀', '\x7f', '\x1b[15~', '\r'), { before: '', after: '', submitted: ['a'] });
        assert.deepEqual(edit('\ufeffa\nb\r\nc\rd').submitted, ['a', 'b', 'c']);
    });

    it('never holds a control character, whatever is typed', () => {
        fc.assert(fc.property(fc.array(fc.string({ unit: fc.constantFrom(...'\x1b[AD3~\r\n\x00\x7f\x9b\x17 aé😀') })), inputs => {
            const { before, after, submitted } = edit(...inputs);
            assert.doesNotMatch(before + after + submitted.join(''), /\p{Cc}/u);
        }), { seed: 1, numRuns: 300 });
    });

    it('is drawn below the finished lines, with the cursor in place, at any length', () => {
        const text = fc.string({ unit: fc.constantFrom('a', 'b', 'é'), maxLength: 30, size: 'max' });
        return fc.assert(fc.asyncProperty(fc.array(fc.record({ before: text, after: text }), { minLength: 1 }), async inputs => {
            const terminal = createTerminal(10);
            const painter = new TerminalPainter(terminal);
            inputs.forEach((input, index) => painter.paint([{ text: `log ${index}` }], { text: '$>' }, input));
            const { before, after } = inputs.at(-1);
            assert.deepEqual(await terminal.lines(), [...inputs.map((_, index) => `log ${index}`), `$>${before}${after}`]);
            const { baseY, cursorX, cursorY } = terminal.xterm.buffer.active;
            assert.equal((baseY + cursorY - inputs.length) * 10 + cursorX, 2 + before.length);
        }), { seed: 1, numRuns: 100 });
    });
});
