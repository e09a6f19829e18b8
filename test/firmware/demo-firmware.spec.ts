import assert from 'node:assert/strict';
import { corpusFile, describeWithCorpus } from '../support/corpus';
import { startFirmware } from '../support/qemu';
import { FirmwareTerminal, PROMPT } from './firmware-terminal';

const frameOf = (text: string) => Buffer.from([...text.matchAll(/DUMP ([0-9a-f]+)/g)].map(match => match[1]).join(''), 'hex');
const numbers = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map(match => Number(match[1]));

describe('The demo firmware in QEMU', () => {
    let firmware: Awaited<ReturnType<typeof startFirmware>>;
    let terminal: FirmwareTerminal;

    function boot(dialect: 'u8g2' | 'zui') {
        before(async () => {
            firmware = await startFirmware({ dialect });
            terminal = new FirmwareTerminal(firmware.pty);
        });
        beforeEach(() => terminal.drain());
        after(async () => {
            await terminal?.close();
            await firmware?.stop();
        });
    }

    describe('u8g2 dialect', () => {
        boot('u8g2');

        /** The pixels after these keys, pressed from the home screen. */
        async function screenAfter(...keys: string[]) {
            for (const key of ['back long', ...keys]) {
                await terminal.run(`desktop key ${key}`);
            }
            return firmware.readFramebuffer();
        }

        it('dumps what is in its RAM', async () => {
            const frame = frameOf(await terminal.run('u8g2 dump'));
            assert.equal(frame.length, 1024);
            assert.ok(frame.some(byte => byte !== 0));
            assert.deepEqual(frame, await firmware.readFramebuffer());
        });

        it('paces a dump at no more than 115200 baud of its own clock', async () => {
            const [before, after] = numbers(
                await terminal.run('kernel uptime') + await terminal.run('u8g2 dump') + await terminal.run('kernel uptime'),
                /Uptime: (\d+) ms/g);
            assert.ok(after - before >= 195, `${after - before} ms`);
        });

        it('moves the selection with Down, and wraps around', async () => {
            const screens = [];
            for (let presses = 0; presses <= 4; presses++) {
                screens.push((await screenAfter(...Array(presses).fill('down short'))).toString('hex'));
            }
            assert.equal(new Set(screens).size, 4);
            assert.equal(screens[4], screens[0]);
        });

        it('opens an item with a short OK, and inverts the screen with a long one', async () => {
            const home = await screenAfter();
            const inverted = home.map(byte => ~byte);
            const item = await screenAfter('ok short');
            assert.notDeepEqual(item, home);
            assert.notDeepEqual(item, inverted);
            assert.deepEqual(await screenAfter('ok long'), inverted);
            assert.deepEqual(await screenAfter('ok short', 'back short'), home);
            assert.deepEqual(await screenAfter('down press', 'down release', 'up short'), home);
        });

        it('moves on the sensor screen and stands still at home', async () => {
            const dump = async () => frameOf(await terminal.run('u8g2 dump'));
            await screenAfter('down short', 'down short', 'ok short');
            assert.notDeepEqual(await dump(), await dump());
            await screenAfter();
            assert.deepEqual(await dump(), await dump());
        });

        for (const [command, reply, log] of [
            ['help', /battery {2}: [^]*u8g2 {5}: Display/],
            ['echo a   b', /\na b\r/],
            [`echo${' a'.repeat(20)}`, /Too many words/],
            ['kernel version', /\nBoardside demo firmware 1\.0\.0\r/],
            ['battery set', /set: wrong parameter count/],
            ['battery set 101', /Invalid value: 101/],
            ['battery set 10', /Battery: 10%/, '<wrn> battery: low'],
            ['desktop key up twice', /Invalid action: twice/],
            ['desktop key enter long', /Injected: key=enter action=long_press/, '<inf> ui: key ok long']
        ] as const) {
            it(`answers ${command}`, async () => {
                assert.match(await terminal.run(command), reply);
                if (log) {
                    assert.ok((await terminal.drain()).includes(log));
                }
            });
        }

        it('completes with Tab', async () => {
            assert.equal(await terminal.type('desk\t\t', 'key '), 'desktop key ');
            await terminal.drain();
            assert.match(await terminal.type('kernel \t', `${PROMPT}kernel `), /uptime.*version/);
        });

        it('recalls commands, polls among them', async () => {
            await terminal.run('echo mine');
            await terminal.run('u8g2 dump');
            assert.equal(
                await terminal.type('x\x1b[A\x1b[A\x1b[B\x1b[B!', '!'),
                'x\x1b[1D\x1b[Ju8g2 dump\x1b[9D\x1b[Jecho mine\x1b[9D\x1b[Ju8g2 dump\x1b[9D\x1b[Jx!');
        });

        it('keeps 64 bytes of what arrives during a dump, and redraws them around its warnings', async () => {
            const kept = 'x'.repeat(64);
            const warning = 'RX ring buffer full.\x1b[0m\r\n';
            assert.match(await terminal.type(`u8g2 dump\r${kept}y`, warning), /[^x]x{64}\x1b\[72D\x1b\[J\[\d\d:\d\d:\d\d\.\d{3},000\] /);
            await terminal.type('', warning);
            assert.equal(await terminal.type('!', '!'), `${PROMPT}${kept}!`);
        });

        it('counts every log that it drops during a dump', async () => {
            const output = await terminal.run('log rate 200') + await terminal.run('u8g2 dump') + await terminal.run('log rate 0')
                + await terminal.drain();
            const seen = numbers(output, /<inf> sensor: temp=\d{3} seq=(\d+)/g);
            const dropped = numbers(output, /--- (\d+) messages dropped ---/g).reduce((sum, count) => sum + count, 0);
            assert.ok(dropped > 0);
            assert.equal(seen.length + dropped, seen.at(-1)! + 1);
            assert.equal(frameOf(output).length, 1024);
        });

        describeWithCorpus('beside a real Zephyr shell', () => {
            const withoutPixels = (text: string) => text.replace(/DUMP [0-9a-f]{128}/g, 'DUMP pixels');
            for (const name of [
                'ctrl-c', 'ctrl-c-during-dump', 'dump-clean', 'edit-ctrl-u', 'half-typed-then-poll', 'key', 'key-during-dump',
                'key-invalid', 'long-line', 'long-line-300', 'unknown-command', 'unknown-subcommand'
            ]) {
                it(`answers ${name} with the same bytes`, async () => {
                    const [sent, expected] = ['sent', 'bin'].map(end => corpusFile(`zephyr/${name}.${end}`).toString('latin1'));
                    const ending = expected.slice(-`DUMP_END\r\n${PROMPT}`.length);
                    assert.equal(withoutPixels(await terminal.type(sent, ending)), withoutPixels(expected));
                });
            }
        });
    });

    describe('zui dialect', () => {
        boot('zui');

        it('takes keys and numbers its dumps', async () => {
            const first = await terminal.run('zui dump');
            await terminal.run('zui key down short');
            const second = await terminal.run('zui dump');
            assert.deepEqual(numbers(first + second, /ORI 0 SEQ (\d+)\r/g), [1, 2]);
            assert.notDeepEqual(frameOf(second), frameOf(first));
            assert.deepEqual(frameOf(second), await firmware.readFramebuffer());
        });

        it('lacks the commands of the other dialect', async () => {
            assert.match(await terminal.run('u8g2 dump'), /u8g2: command not found/);
            assert.match(await terminal.run('desktop key up short'), /desktop: command not found/);
        });
    });
});
