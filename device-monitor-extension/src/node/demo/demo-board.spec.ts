import assert from 'node:assert/strict';
import fc from 'fast-check';
import { corpusFile, describeWithCorpus } from '../../../../test/support/corpus';
import { DemoBoard, DemoBoardOptions } from './demo-board';

const PROMPT = '\x1b[1;32muart:~$ \x1b[m';
const BYTE_MS = 10_000 / 115200;

/** The far end of the line, in simulated time. */
class Host {
    readonly board: DemoBoard;
    readonly boot: string;
    now = 0;

    constructor(options: Partial<DemoBoardOptions> = {}) {
        this.board = new DemoBoard({ baudRate: 115200, dialect: 'u8g2', logsPerSecond: 0, animate: false, ...options });
        this.boot = this.wait(1000);
    }

    wait(milliseconds: number) {
        this.board.runUntil(this.now += milliseconds);
        return Buffer.from(this.board.takeOutput()).toString('latin1');
    }

    type(text: string, milliseconds = 1000) {
        this.board.receive(Buffer.from(text, 'latin1'));
        return this.wait(milliseconds);
    }

    poll(times: number, pause: number) {
        let output = '';
        for (let i = 0; i < times; i++) {
            let reply = this.type('u8g2 dump\r', 0);
            while (!reply.includes('DUMP_END\r\n' + PROMPT)) {
                reply += this.wait(1);
            }
            output += reply + this.wait(pause);
        }
        return output + this.type('log rate 0\r');
    }
}

const capture = (name: string) => corpusFile(`zephyr/${name}`).toString('latin1');
const numbers = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map(match => Number(match[1]));
const sequences = (text: string) => numbers(text, /<inf> sensor: temp=\d{3} seq=(\d+)/g);
const dropped = (text: string) => numbers(text, /--- (\d+) messages dropped ---/g).reduce((sum, count) => sum + count, 0);
const frameOf = (text: string) => Buffer.from([...text.matchAll(/DUMP ([0-9a-f]+)/g)].map(match => match[1]).join(''), 'hex');

describeWithCorpus('DemoBoard beside a real Zephyr shell', () => {
    /** The captured application has other pixels and another clock, and does not log its keys. */
    const comparable = (text: string) => text
        .replace(/DUMP [0-9a-f]{128}/g, 'DUMP pixels')
        .replace(/\[\d\d:\d\d:\d\d\.\d{3},000\]/g, '[time]')
        .replace(/\x1b\[\d+D\x1b\[J\[time\] \x1b\[0m<inf> ui: [^\n]*\n[^$]*\$ \x1b\[m[^\x1b]*/g, '');

    it('boots with the same bytes', () => assert.equal(new Host().boot, capture('boot.bin')));

    for (const name of [
        'ctrl-c', 'ctrl-c-during-dump', 'dump-clean', 'edit-ctrl-u', 'half-typed-then-poll', 'key-invalid', 'line-endings',
        'long-line', 'long-line-300', 'overflow-during-dump', 'unknown-command', 'unknown-subcommand'
    ]) {
        it(`answers ${name} with the same bytes`, () =>
            assert.equal(comparable(new Host().type(capture(`${name}.sent`))), comparable(capture(`${name}.bin`))));
    }

    for (const name of ['key', 'key-during-dump']) {
        it(`answers ${name} with the same bytes, then logs the key`, () =>
            assert.equal(
                comparable(new Host().type(capture(`${name}.sent`))),
                comparable(capture(`${name}.bin`)) + '\x1b[8D\x1b[J' + PROMPT));
    }
});

describe('DemoBoard', () => {
    describe('UART', () => {
        it('takes ten bits for each byte, in both directions', () => {
            const host = new Host();
            assert.equal(host.type('abc', 1.99 * BYTE_MS), '');
            assert.equal(host.wait(0.02 * BYTE_MS), 'a');
            assert.equal(host.wait(BYTE_MS), 'b');
        });

        it('adds no time of its own to a frame', () => {
            const host = new Host({ baudRate: 921600 });
            assert.equal(host.type('u8g2 dump\r', 2250.5 * BYTE_MS / 8).length, 2249);
        });

        it('has nothing to do while idle', () => assert.equal(new Host().board.nextActivity, Infinity));

        it('refuses a baud rate at which nothing would arrive', () => assert.throws(() => new Host({ baudRate: 0 }), /baud rate/));
    });

    describe('limits', () => {
        it('keeps 64 bytes of what arrives during a command', () => {
            const host = new Host();
            const output = host.type(`kernel sleep 100\recho ${'x'.repeat(70)}`);
            assert.equal(output.split('RX ring buffer full.').length - 1, 12);
            assert.equal(host.type('\r'), `\r\n${'x'.repeat(59)}\r\n${PROMPT}`);
        });

        it('runs the first 255 characters of a longer command', () =>
            assert.match(new Host().type(`echo ${'x'.repeat(300)}\r`), /\r\nx{250}\r\n/));

        it('loses logs to back-to-back polls, and counts every one', () => {
            const host = new Host({ logsPerSecond: 50 });
            const output = host.boot + host.poll(10, 0);
            assert.ok(dropped(output) > 50);
            assert.equal(sequences(output).length + dropped(output), sequences(output).at(-1)! + 1);
        });

        for (const [polls, pause] of [[10, 100], [100, 120]]) {
            it(`loses no log in ${polls} polls with pauses of ${pause} ms`, () => {
                const host = new Host({ logsPerSecond: 50 });
                const seen = sequences(host.boot + host.poll(polls, pause));
                assert.ok(seen.length > polls * 14);
                assert.deepEqual(seen, seen.map((_, index) => index));
            });
        }

        it('prints one log between back-to-back polls, and none inside a frame', () => {
            const between = new Host({ logsPerSecond: 50 }).poll(4, 0).split(/DUMP_DISP[^<]*DUMP_END/).slice(1, -1);
            assert.deepEqual(between.map(text => sequences(text).length), [1, 1, 1]);
        });

        it('puts polls in the history', () => {
            const host = new Host();
            host.type('echo mine\ru8g2 dump\r');
            assert.equal(host.type('\x1b[A'), '\x1b[Ju8g2 dump');
        });
    });

    describe('commands', () => {
        for (const [command, reply] of [
            ['echo a  "b  c" \'d\'', /\na b {2}c d\r/],
            ['echo "a', /not terminated: "/],
            ['help', /battery {2}: [^]*u8g2 {5}: Display/],
            ['battery get', /Battery: 87%/],
            ['battery set 10', /Battery: 10%[^]*<wrn> battery: low/],
            ['battery set 11', /^[^<]*Battery: 11%[^<]*$/],
            ['battery set 101', /Invalid value: 101 \(0 to 100\)/],
            ['battery set', /set: wrong parameter count/],
            ['battery set -h', /\nset - Set the charge/],
            ['kernel version', /Zephyr version 4\.3\.0/],
            ['kernel uptime', /Uptime: 1001 ms/],
            ['log test', /<err> test: [^]*<wrn> test: [^]*<inf> test: [^]*<dbg> test: /],
            ['desktop key enter long', /Injected: key=enter action=long_press[^]*<inf> ui: key ok long/],
            ['desktop key up twice', /Invalid action: twice[^]*Allowed: short click long long_press press release/]
        ] as const) {
            it(command, () => assert.match(new Host().type(command + '\r'), reply));
        }

        it('dumps the frame buffer, with what `display text` put there', () => {
            const host = new Host();
            const home = host.board.snapshot();
            const frame = frameOf(host.type('display text Hello\ru8g2 dump\r'));
            assert.deepEqual(frame, Buffer.from(host.board.snapshot()));
            assert.notDeepEqual(frame, Buffer.from(home));
        });

        it('times a press until its release', () => {
            const host = new Host();
            for (const [held, press] of [[500, 'short'], [600, 'long']] as const) {
                assert.doesNotMatch(host.type('desktop key up press\r', held), /<inf>/);
                assert.match(host.type('desktop key up release\r'), new RegExp(`ui: key up ${press}`));
            }
            assert.doesNotMatch(host.type('desktop key up release\r'), /<inf>/);
        });

        it('holds back the prompt during a sleep', () => {
            const host = new Host();
            assert.equal(host.type('kernel sleep 500\r', 500), 'kernel sleep 500\r\n');
            assert.equal(host.wait(10), PROMPT);
        });

        it('forgets everything in a reboot', () => {
            const host = new Host();
            const home = host.board.snapshot();
            host.type('log rate 5\rbattery set 50\rdesktop key down short\r');
            assert.ok(host.type('kernel reboot\r').endsWith('kernel reboot\r\n' + host.boot));
            assert.deepEqual(host.board.snapshot(), home);
        });

        it('logs by itself only when it animates', () => {
            assert.match(new Host({ animate: true }).wait(5000), /<inf> app: up 5 s, battery 87%/);
            assert.equal(new Host().wait(60_000), '');
        });
    });

    describe('zui dialect', () => {
        it('numbers its frames and lacks the other commands', () => {
            const output = new Host({ dialect: 'zui' }).type('zui dump\rzui dump\ru8g2 dump\rdesktop key up short\r');
            assert.deepEqual(numbers(output, /ORI 0 SEQ (\d+)\r/g), [1, 2]);
            assert.match(output, /u8g2: command not found[^]*desktop: command not found/);
        });

        it('takes bytes as keys from `zui key emul` until R', () => {
            const host = new Host({ dialect: 'zui' });
            const output = host.type('zui key emul\r') + host.type('sx\x03eq');
            assert.match(output, /ZUI key emulator started[^]*ui: key down short[^]*ui: key ok short[^]*ui: key back short/);
            assert.ok(!output.includes('uart:~$'));
            assert.equal(host.type('r'), 'ZUI key emulator stopped\r\n' + PROMPT);
        });
    });

    it('survives any input, and answers the same however it is cut', () => {
        const chunk = fc.oneof(
            fc.uint8Array({ maxLength: 40 }).map(bytes => Buffer.from(bytes).toString('latin1')),
            fc.constantFrom('\r', '\t', '\x1b', '[A', '[D', '\x17', 'zui dump\r', 'zui key ok\r', 'zui key emul\r', 'log test\r', 'echo '));
        fc.assert(fc.property(fc.array(chunk, { maxLength: 30 }), chunks => {
            const [whole, cut] = [new Host({ dialect: 'zui' }), new Host({ dialect: 'zui' })];
            // Each chunk is written while the one before is still on the wire.
            const output = chunks.map(text => cut.type(text, text.length * BYTE_MS / 2)).join('') + cut.wait(60_000);
            assert.equal(output, whole.type(chunks.join(''), 60_000));
            assert.match(cut.type('\x03\x03r\x03echo alive\r'), /\nalive\r/);
        }), { seed: 1, numRuns: 200 });
    });
});
