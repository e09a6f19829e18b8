import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { decode as decodePng } from 'fast-png';
import { jsonEvents, runCli, startCli } from '../support/cli';
import { pixelsOf } from '../support/pixels';
import { openDemoPty, openPty, openShellPty } from '../support/pty';
import { startFirmware } from '../support/qemu';
import { until } from '../support/until';
import { createUsbBus } from '../support/usb-bus';

describe('the command line', () => {
    let folder;
    before(() => folder = mkdtempSync(join(tmpdir(), 'boardside cli ')));
    after(() => rmSync(folder, { recursive: true }));

    describe('with the firmware in QEMU', () => {
        let firmware, device;
        before(async () => {
            firmware = await startFirmware({ dialect: 'zui' });
            device = ['--device', firmware.pty];
        });
        after(() => firmware.stop());

        it('prints a reply alone', async () => {
            assert.deepEqual(await runCli(['shell', ...device, 'battery get']), { code: 0, stdout: 'Battery: 87%\n', stderr: '' });
        });

        it('presses keys, and saves the screen that is in RAM', async () => {
            const before = await firmware.readFramebuffer();
            assert.deepEqual(await runCli(['key', ...device, 'Down', 'ok:long']), { code: 0, stdout: '', stderr: '' });
            const pixels = pixelsOf(await firmware.readFramebuffer());
            assert.notEqual(pixels, pixelsOf(before));

            const [png, pbm] = [join(folder, 'screen.PNG'), join(folder, 'screen.pbm')];
            assert.equal((await runCli(['screenshot', ...device, '-o', png, '--scale', '2'])).code, 0);
            const { width, height, data } = decodePng(readFileSync(png));
            assert.deepEqual([width, height], [256, 128]);
            assert.equal([...pixels].map((_, at) => data[(at >> 7) * 512 + (at & 127) * 2] / 255).join(''), pixels);

            assert.equal((await runCli(['screenshot', ...device, '-o', pbm])).code, 0);
            assert.equal(readFileSync(pbm).subarray(0, 10).toString(), 'P4\n128 64\n');
            assert.equal([...readFileSync(pbm).subarray(10)].map(byte => byte.toString(2).padStart(8, '0')).join(''), pixels);
        });
    });

    describe('monitor', () => {
        let pty;
        afterEach(() => pty.unplug());

        it('prints logs, sends nothing, and ends well on Ctrl+C', async () => {
            pty = await openDemoPty({ logsPerSecond: 50 });
            const monitor = startCli(['monitor', '--device', pty.path]);
            await until(() => /^\[[\d:.,]+\] <inf> sensor: temp=\d+ seq=\d+\n\[/m.test(monitor.stdout));
            assert.equal((await monitor.stop('SIGINT')).code, 0);
            assert.equal(pty.received, '');
            // The first line was cut when the port was opened.
            assert.doesNotMatch(monitor.stdout.replace(/.*/, ''), /\x1b|uart/);
        });

        it('prints every frame and log as JSON with --screen, and fails when the board is unplugged', async () => {
            pty = await openDemoPty({ logsPerSecond: 10 });
            const monitor = startCli(['monitor', '--device', pty.path, '--json', '--screen', '--interval', '0', '--no-reconnect']);
            const ofType = type => jsonEvents(monitor.stdout).filter(event => event.type === type);
            await until(() => ofType('frame').length >= 3 && ofType('log').length >= 3);
            assert.deepEqual(ofType('frame')[2], { type: 'frame', width: 128, height: 64, hex: pty.screenHex() });
            const { text, ...fields } = ofType('log').at(-1);
            assert.match(text, /<inf> sensor: temp/);
            assert.deepEqual(fields, { type: 'log', level: 'inf', module: 'sensor' });
            await pty.unplug();
            assert.equal((await monitor.ended).code, 1);
            assert.match(monitor.stderr, /^boardside: .* was unplugged[^\n]*\n$/);
        });

        it('says once that a shell has no dump command, and goes on', async () => {
            pty = await openShellPty(command => `${command.split(' ')[0]}: command not found\r\n`);
            const monitor = startCli(['monitor', '--device', pty.path, '--screen']);
            await until(() => monitor.stderr);
            pty.toHost.write('still here\r\n');
            await until(() => monitor.stdout === 'still here\n');
            assert.match((await monitor.stop()).stderr, /^boardside: This firmware has a shell[^\n]*\n$/);
        });

        it('shows a line before it has ended, and hints at the baud rate for noise', async () => {
            pty = await openPty();
            const monitor = startCli(['monitor', '--device', pty.path]);
            await until(() => pty.toHost.write('.') && monitor.stdout.startsWith('..'));
            pty.toHost.write('done\r\n');
            await until(() => /^\.+done\n$/.test(monitor.stdout));
            await until(() => pty.toHost.write(Buffer.alloc(300, 0xf8)) && /Check the baud rate/.test(monitor.stderr));
            await monitor.stop();
        });

        it('waits for a board that is reset, and goes on', async () => {
            const bus = createUsbBus();
            pty = await openDemoPty({ logsPerSecond: 50 });
            const { remove } = bus.plug(pty);
            const monitor = startCli(['monitor', '--device', 'usb:2fe3:0100'], bus.env);
            await until(() => monitor.stdout.includes('seq='));
            remove();
            await pty.unplug();
            bus.plug(pty = await openPty());
            await until(() => monitor.stderr.includes('Connected again'));
            pty.toHost.write('back\r\n');
            await until(() => monitor.stdout.endsWith('back\n'));
            assert.equal((await monitor.stop()).code, 0);
            bus.dispose();
        });

        it('ends quietly when its reader has gone', async () => {
            pty = await openDemoPty({ logsPerSecond: 50 });
            const monitor = startCli(['monitor', '--device', pty.path]);
            monitor.child.stdout.destroy();
            const { code, stderr } = await monitor.ended;
            assert.deepEqual([code, stderr], [0, '']);
        });
    });

    it('stops after --duration-ms', async () => {
        const { code, stdout } = await runCli(['monitor', '--device', 'demo', '--duration-ms', '1000']);
        assert.deepEqual([code, stdout.split('\n')[0]], [0, '*** Booting Zephyr OS build v4.3.0 ***']);
    });

    it('serves a demo device on TCP that keeps its state from one command to the next', async () => {
        const server = startCli(['demo-device', '--tcp', '0', '--baud', '921600']);
        const [address, port] = await until(() => /tcp:\S+:(\d+)/.exec(server.stdout));
        await runCli(['shell', '--device', address, 'battery', 'set', '42']);
        assert.equal((await runCli(['shell', '--device', address, 'battery get'])).stdout, 'Battery: 42%\n');
        assert.match((await runCli(['demo-device', '--tcp', port])).stderr, /another program uses that port/);
        await server.stop();
    });

    it('lists ports as JSON', async () => {
        const { code, stdout } = await runCli(['ports', '--json']);
        assert.equal(code, 0);
        assert.deepEqual(JSON.parse(stdout).filter(port => !port.path), []);
    });

    it('says that a device is silent', async () => {
        const pty = await openPty();
        const results = [await runCli(['shell', '--device', pty.path, 'help']), await runCli(['key', '--device', pty.path, 'ok'])];
        await pty.unplug();
        results.forEach(({ code, stderr }) => assert.deepEqual([code, /is silent/.test(stderr)], [1, true]));
    });

    for (const [code, message, ...args] of [
        [2, /Usage: boardside/],
        [2, /unknown command/, 'flush'],
        [2, /required option.*--device/, 'key', 'ok'],
        [2, /The keys are up, down/, 'key', '--device', 'demo', 'ok', 'menu'],
        [2, /whole number/, 'monitor', '--device', 'demo', '--baud', 'fast'],
        [2, /Give one of none, even, odd/, 'monitor', '--device', 'demo', '--parity', 'mark'],
        [2, /not written to standard output/, 'monitor', '--device', 'demo', '--record', '-', '--duration-ms', '1'],
        [2, /must end in .png or .pbm/, 'screenshot', '--device', 'demo', '-o', 'screen.jpg'],
        [2, /add --force/, 'shell', '--device', 'demo', 'x'.repeat(256)],
        [2, /one line/, 'shell', '--device', 'demo', 'echo a\necho b'],
        [2, /needs a host and a port/, 'monitor', '--device', 'tcp://127.0.0.1'],
        [1, /does not exist/, 'monitor', '--device', '/dev/boardside-none'],
        [1, /no such command/, 'shell', '--device', 'demo', 'nonsense'],
        [1, /Raise --timeout-ms/, 'shell', '--device', 'demo', '--timeout-ms', '200', 'kernel sleep 60000'],
        [1, /Cannot write .*no such file or folder/, 'screenshot', '--device', 'demo', '-o', 'no/such/screen.png'],
        [1, /Cannot read .*no such file/, 'decode', 'no-such.bin'],
        [1, /Cannot open .*no such file/, 'serve', 'no-such-folder']
    ]) {
        it(`exits with ${code} and no stack trace for "${args.join(' ').replace('\n', '\\n').slice(0, 70)}"`, async () => {
            const result = await runCli(args);
            assert.match(result.stderr, message);
            assert.doesNotMatch(result.stderr, /^\s+at /m);
            assert.equal(result.code, code);
        });
    }
});
