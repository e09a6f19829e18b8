import assert from 'node:assert/strict';
import { Terminal } from '@xterm/headless';
import fc from 'fast-check';
import { corpusFile, describeWithCorpus } from '../../../../../test/support/corpus';
import { Timeline } from '../timeline';
import { Wire } from '../wire';
import { Command } from './command';
import { Logger } from './logger';
import { Shell } from './shell';

const [UP, DOWN, RIGHT, LEFT, HOME, END, DELETE] = ['A', 'B', 'C', 'D', 'H', 'F', '3~'].map(end => '\x1b[' + end);

/** The commands of the captured firmware that its captures show. */
const COMMANDS: Command[] = [
    ...['date', 'device', 'devmem'].map(name => ({ name, help: '' })),
    {
        name: 'desktop',
        help: '',
        subcommands: [{ name: 'key', help: '', arity: [2, 2], run: (console, [key]) => console.print(`Injected: key=${key} action=click`) }]
    }
];

function start() {
    const timeline = new Timeline();
    const wire = new Wire(115200);
    const logger = new Logger(timeline);
    const shell = new Shell(timeline, wire, logger, COMMANDS);
    const settle = () => {
        timeline.runUntil(timeline.now + 1000);
        return Buffer.from(wire.take(timeline.now)).toString('latin1');
    };
    const type = (text: string) => [...text].map(character => {
        shell.receive(character.charCodeAt(0));
        return settle();
    }).join('');
    return { boot: settle(), logger, settle, type };
}

describeWithCorpus('Shell beside a real Zephyr shell', () => {
    const capture = (name: string) => corpusFile(`zephyr/${name}`).toString('latin1');

    it('completes and recalls with the same bytes', () => {
        const { type } = start();
        type('u8g2 nope\r');
        assert.equal(type(capture('tab-history.sent')), capture('tab-history.bin'));
    });

    for (const [name, typedFirst] of [['half-typed-log', 10], ['long-line-log', 107]] as const) {
        it(`redraws around the logs of ${name} with the same bytes`, () => {
            const { type, logger, settle } = start();
            const [sent, expected] = [capture(`${name}.sent`), capture(`${name}.bin`)];
            const echo = type(sent.slice(0, typedFirst));
            expected.match(/\[00:[^\r]*/g)!.forEach(line => logger.printk(line));
            assert.equal(echo + settle() + type(sent.slice(typedFirst)), expected);
        });
    }
});

describe('Shell', () => {
    for (const [title, keys, printed] of [
        ['Backspace', 'echo abx\x7fy\bc', 'abc'],
        ['arrows and Delete', `echo axc${LEFT}${LEFT}${DELETE}b${RIGHT}${RIGHT}d`, 'abcd'],
        ['Home and End', `cho a${HOME}${LEFT}\x7fe${END}${DELETE}b`, 'ab'],
        ['Ctrl+A and Ctrl+E', 'cho a\x01e\x05b', 'ab'],
        ['Ctrl+W', 'echo one two  \x17three', 'one three'],
        ['Ctrl+K', `echo abc${LEFT}${LEFT}\x0b`, 'a'],
        ['Ctrl+U', `junk${LEFT}\x15echo a`, 'a'],
        ['Tab', 'ec\ta', 'a'],
        ['Up past the oldest entry', `echo a\recho b\r${UP}${UP}${UP}x`, 'ax'],
        ['Down back to the draft', `echo a\recho b${UP}${DOWN}${DOWN}`, 'b'],
        ['unknown sequences and bytes outside ASCII', 'echo a\x1b[1;5C\xe9\x00b', 'ab']
    ]) {
        it(`edits with ${title}`, () => {
            const { type } = start();
            type(keys);
            assert.equal(type('\r').split('\r\n')[1], printed);
        });
    }

    it('completes as far as the candidates agree', () => assert.match(start().type('desktop key a b\rde\tv\tm\t'), /\x1b\[mdevmem $/));

    it('keeps a terminal showing the line that it holds, through any edits', async () => {
        const edit = fc.constantFrom(LEFT, RIGHT, HOME, END, DELETE, ...'\x7f\x17\x0c\x15 a', 'b'.repeat(35), 'c'.repeat(71));
        await fc.assert(fc.asyncProperty(fc.array(edit, { maxLength: 25, size: 'max' }), async edits => {
            const { boot, type, logger, settle } = start();
            const shown = async (output: string) => {
                const terminal = new Terminal({ cols: 80, rows: 24, allowProposedApi: true });
                await new Promise<void>(resolve => terminal.write(output, resolve));
                const { active } = terminal.buffer;
                const rows = Array.from({ length: active.length }, (_, row) => active.getLine(row)!.translateToString());
                const top = rows.findIndex(row => row.startsWith('uart:~$'));
                return { text: rows.slice(top).join('').trimEnd(), x: active.cursorX, y: active.cursorY - top };
            };
            const edited = boot + type(edits.join(''));
            logger.printk('log');
            const afterLog = edited + settle();
            const redrawn = await shown(type('\x0c'));
            assert.deepEqual(await shown(edited), redrawn);
            assert.deepEqual(await shown(afterLog), redrawn);
        }), { seed: 1, numRuns: 60 });
    }).timeout(20_000);
});
