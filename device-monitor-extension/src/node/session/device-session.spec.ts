import assert from 'node:assert/strict';
import { openDemoPty, openPty, openShellPty } from '../../../../test/support/pty';
import { startFirmware } from '../../../../test/support/qemu';
import { until } from '../../../../test/support/until';
import { DeviceSession } from './device-session';

const FAST = { baudRate: 921600 };
const TINY_DUMP = 'DUMP_DISP 8 8\r\nDUMP 0102030405060708\r\nDUMP_END\r\n';
const count = (text, part) => text.split(part).length - 1;

describe('a session through a pty', () => {
    let cleanups = [];
    afterEach(async () => {
        for (const cleanup of cleanups.reverse()) {
            await cleanup();
        }
        cleanups = [];
    });

    async function connect(pty, options = {}) {
        const session = new DeviceSession({ device: pty.path, baudRate: 115200, ...options });
        const seen = { lines: [], frames: [], lost: [], typedAhead: [] };
        session.on('line', line => seen.lines.push(line)).on('frame', frame => seen.frames.push(frame));
        session.on('lost', problem => seen.lost.push(problem)).on('typedAhead', text => seen.typedAhead.push(text));
        cleanups.push(() => pty.unplug(), () => session.close());
        await session.open();
        const texts = (kind?) => seen.lines.filter(line => line.kind === (kind ?? line.kind)).map(line => line.text);
        return { pty, session, seen, texts };
    }

    /** Forgets the lines so far: the first was cut when the port was opened. */
    async function connectAndProbe(pty, options = {}) {
        const connection = await connect(pty, options);
        await connection.session.prober.probe();
        connection.seen.lines.length = 0;
        return connection;
    }

    it('sends nothing to a halted target, and lets the key that halted it finish later', async () => {
        const pty = await openDemoPty(FAST);
        const { session } = await connectAndProbe(pty, FAST);
        const held: Buffer[] = [];
        pty.tamper = bytes => (held.push(bytes), '');
        const [pressed, waiting] = ['down', 'up'].map(key => session.screen.pressKey({ key, length: 'short' }));
        await until(() => held.length > 0);
        session.setHalted(true);
        session.poller.setInterval(0);
        const sent = pty.received;
        await Promise.all(
            [waiting, session.shell.run('help'), session.shell.writeRaw('x'), session.shell.interrupt(), session.screen.capture()].map(
                request => assert.rejects(request, { kind: 'halted' })
            )
        );

        // Another session's patience runs out meanwhile, which shows that this one's would have.
        const other = await connect(await openPty());
        await assert.rejects(other.session.prober.requireAnswer(), { kind: 'silent' });
        assert.equal(pty.received, sent);
        pty.tamper = bytes => bytes;
        pty.toHost.write(Buffer.concat(held));
        session.setHalted(false);
        await pressed;
        await until(() => pty.received.includes('dump', sent.length));
        assert.equal(session.status.problem, undefined);
    });

    for (const dialect of ['u8g2', 'zui']) {
        it(`finds the ${dialect} firmware in QEMU, and captures the screen that is in its RAM`, async () => {
            const firmware = await startFirmware({ dialect });
            const { session } = await connect({ path: firmware.pty, unplug: firmware.stop });
            const first = await session.screen.capture();
            assert.equal(session.status.dialect.dumpCommand, `${dialect} dump`);
            assert.equal(first.hex, (await firmware.readFramebuffer()).toString('hex'));
            await session.screen.pressKey({ key: 'down', length: 'short' });
            const second = await session.screen.capture();
            assert.notEqual(second.hex, first.hex);
            assert.equal(second.hex, (await firmware.readFramebuffer()).toString('hex'));
            assert.deepEqual(await session.shell.run('battery get'), { reply: ['Battery: 87%'], finished: true });
            assert.equal(await session.shell.complete('batt'), 'battery ');
        });
    }

    describe('to the demo device', () => {
        it('loses no log line and shows no poll while the screen is live', async () => {
            const { session, seen, texts } = await connectAndProbe(await openDemoPty());
            await session.shell.run('log rate 50');
            session.poller.setInterval(0);
            await until(() => seen.frames.length >= 10);
            const numbers = texts().flatMap(text => /seq=(\d+)$/.exec(text)?.[1] ?? []).map(Number);
            assert.ok(numbers.length > 50);
            assert.deepEqual(numbers, numbers.map((_, index) => numbers[0] + index));
            assert.deepEqual(texts().filter(text => /dump|uart:|dropped/i.test(text)), ['uart:~$ log rate 50']);
        });

        it('does not take the prompts of a boot for the answer to its first command', async () => {
            for (let boot = 0; boot < 20; boot++) {
                const { session } = await connect({ path: 'demo', unplug() { } });
                assert.deepEqual((await session.shell.run('echo first')).reply, ['first']);
            }
        });

        it('slows the poll down once the device reports lost messages', async () => {
            const { session } = await connectAndProbe(await openDemoPty({ logsPerSecond: 150 }));
            session.poller.setInterval(0);
            await until(() => session.status.sparingLogs);
        });

        it('sends a key ahead of commands that wait', async () => {
            const { pty, session } = await connectAndProbe(await openDemoPty(FAST));
            const commands = ['echo 1', 'echo 2', 'echo 3'].map(command => session.shell.run(command));
            await Promise.all([...commands, session.screen.pressKey({ key: 'ok', length: 'long' })]);
            assert.match(pty.received, /echo 1\rdesktop key ok long\recho 2\recho 3\r$/);
        });

        it('runs long commands whole between polls', async () => {
            const { session } = await connectAndProbe(await openDemoPty({ logsPerSecond: 20 }));
            session.poller.setInterval(0);
            for (const length of [66, 67, 68, 147, 250]) {
                const word = 'abcdefghij'.repeat(25).slice(0, length);
                assert.deepEqual((await session.shell.run(`echo ${word}`)).reply, [word]);
            }
        });

        it('completes with Tab, lists the candidates, and leaves the device\'s line empty', async () => {
            const { session, texts } = await connectAndProbe(await openDemoPty({ logsPerSecond: 20 }));
            assert.equal(await session.shell.complete('kernel up'), 'kernel uptime ');
            assert.equal(await session.shell.complete('battery '), 'battery ');
            assert.match(texts('typing').join('\n'), /^uart:~\$ battery \n +get +set *$/);
            assert.deepEqual((await session.shell.run('echo clean')).reply, ['clean']);
            assert.deepEqual(texts('log').filter(text => !/<inf>/.test(text)), []);
        });

        it('leaves no typed text in the log when completions and logs cross', async () => {
            const { session, texts } = await connectAndProbe(await openDemoPty({ logsPerSecond: 40 }));
            for (let round = 0; round < 25; round++) {
                assert.equal(await session.shell.complete('kernel up'), 'kernel uptime ');
            }
            assert.deepEqual(texts().filter(text => !/<inf>|dropped/.test(text)), []);
        });

        it('refuses keys while a command runs, and hands back what was typed meanwhile', async () => {
            const { session, seen } = await connectAndProbe(await openDemoPty(FAST));
            const occupied = new Promise(resolve => session.on('status', ({ occupant }) => occupant && resolve(occupant)));
            const sleep = session.shell.run('kernel sleep 3000');
            assert.equal(await occupied, 'command');
            await assert.rejects(session.screen.pressKey({ key: 'up', length: 'short' }), { kind: 'shell-in-use' });
            await session.shell.writeRaw('batt');
            await sleep;
            assert.deepEqual(seen.typedAhead, ['batt']);
            assert.ok(await session.screen.capture());
        });

        it('sends no poll into the key emulator, and polls again after it', async () => {
            const { pty, session, seen, texts } = await connectAndProbe(await openDemoPty({ ...FAST, dialect: 'zui' }));
            session.poller.setInterval(0);
            const emulator = session.shell.run('zui key emul');
            await until(() => session.status.occupant === 'key-emulator');
            await session.shell.writeRaw('s');
            await until(() => texts().some(text => text.endsWith('key down short')));
            assert.match(pty.received, /zui key emul\rs$/);
            await session.shell.writeRaw('r');
            await emulator;
            const frames = seen.frames.length;
            await until(() => seen.frames.length > frames + 2);
        });

        it('drops and counts a damaged frame, and carries on', async () => {
            const { pty, session, seen } = await connectAndProbe(await openDemoPty(FAST));
            pty.tamper = bytes => bytes.toString('latin1').replace(/0{8}/, () => (pty.tamper = same => same, '000#0000'));
            assert.equal((await session.screen.capture()).hex, pty.screenHex());
            assert.equal(session.status.droppedFrames, 1);
            assert.deepEqual(seen.frames.filter(frame => frame.hex !== pty.screenHex()), []);
        });

        it('says when the device falls silent, and recovers by itself', async () => {
            const { pty, session } = await connectAndProbe(await openDemoPty(FAST));
            session.poller.setInterval(0);
            pty.tamper = () => '';
            await until(() => session.status.problem?.kind === 'silent');
            pty.tamper = bytes => bytes;
            await until(() => session.status.ability === 'screen' && !session.status.problem);
        });

        it('reports an unplug in mid-frame once, and fails what was waiting', async () => {
            const { pty, session, seen } = await connectAndProbe(await openDemoPty({ baudRate: 57600 }), { baudRate: 57600 });
            const capture = assert.rejects(session.screen.capture(), { kind: 'unplugged' });
            await new Promise(resolve => session.once('chunk', resolve));
            await pty.unplug();
            await capture;
            assert.deepEqual(seen.lost.map(problem => problem.kind), ['unplugged']);
        });
    });

    describe('to other devices', () => {
        const notFound = command => `${command.split(' ')[0]}: command not found\r\n`;

        it('tells a silent device, and finds its shell when it boots late', async () => {
            const pty = await openDemoPty(FAST);
            pty.tamper = () => '';
            const { session } = await connect(pty);
            await assert.rejects(session.screen.capture(), { kind: 'silent' });
            pty.tamper = bytes => bytes;
            pty.device.receive(Buffer.from('kernel reboot\r'));
            await until(() => session.status.ability === 'screen');
        });

        it('tries each dump command once on a shell that has none', async () => {
            const { pty, session } = await connect(await openShellPty(notFound));
            session.poller.setInterval(0);
            await session.prober.probe();
            assert.equal(session.status.problem.kind, 'no-dump-command');
            await session.shell.run('hello');
            assert.equal(pty.received, '\x15 \ru8g2 dump\rzui dump\rhello\r');
        });

        it('stops sending to a device that only prints', async () => {
            const pty = await openPty();
            const chatter = setInterval(() => pty.toHost.write('tick\r\n'), 20);
            cleanups.push(() => clearInterval(chatter));
            const { session, texts } = await connect(pty);
            session.poller.setInterval(0);
            await session.prober.probe();
            assert.equal(session.status.problem.kind, 'no-shell');
            const lines = texts('log').length;
            await until(() => texts('log').length > lines + 30);
            assert.equal(count(pty.received, 'dump'), 2);
        });

        it('quotes the firmware when it cannot dump', async () => {
            const { session } = await connect(await openShellPty(() => 'u8g2 dump unavailable: no display\r\n'));
            await assert.rejects(session.screen.capture(), { kind: 'dump-failed', message: /unavailable: no display/ });
        });

        it('takes commands that are set by hand, also after it has probed', async () => {
            const answers = { 'lcd show': TINY_DUMP, 'btn ok short': '' };
            const { pty, session } = await connect(await openShellPty(command => answers[command] ?? notFound(command)));
            await session.prober.probe();
            session.prober.setCustomCommands({ dumpCommand: 'lcd show', keyCommand: 'btn' });
            await until(() => session.status.ability === 'screen');
            await session.screen.pressKey({ key: 'ok', length: 'short' });
            assert.match(pty.received, /lcd show\rbtn ok short\r$/);
        });

        it('finds the other dialect after new firmware is flashed', async () => {
            let known = 'u8g2 dump';
            const { session } = await connect(await openShellPty(command => command === known ? TINY_DUMP : notFound(command)));
            await session.screen.capture();
            known = 'zui dump';
            assert.equal((await session.screen.capture()).hex, '0102030405060708');
            assert.equal(session.status.dialect.dumpCommand, 'zui dump');
        });

        for (const shell of [{ prompt: 'board> ' }, { prompt: '\x1b[35mmy:~# \x1b[m' }, { echo: false }, { prompt: '' }]) {
            it(`works with a shell that has ${JSON.stringify(shell)}`, async () => {
                const answers = { 'zui dump': TINY_DUMP, 'version': '1.2\r\n' };
                const { session, texts } = await connect(await openShellPty(command => answers[command] ?? notFound(command), shell));
                assert.equal((await session.screen.capture()).hex, '0102030405060708');
                assert.deepEqual(await session.shell.run('version'), { reply: ['1.2'], finished: true });
                assert.deepEqual(texts('log'), []);
            });
        }
    });
});
