import assert from 'node:assert/strict';
import { readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { runCli, startCli } from '../support/cli';
import { binutil, symbolAddress } from '../support/firmware';
import { useScratch } from '../support/scratch';
import { until } from '../support/until';
import { useAdapters } from './dap';
import { Build, buildValues } from './firmware/build';
import { Probe, ProbeOptions, startProbe, usbBusWith } from './stand-ins/probe';

describe('a Black Magic Probe, as a stand-in in front of QEMU', () => {
    const { adapter, stopLater } = useAdapters();
    const scratch = useScratch();
    let build: Build;
    const probeWith = async (options: Partial<ProbeOptions> = {}) => stopLater(await startProbe({ transport: 'tcp', ...options }));
    const through = (probe?: Probe, more = {}) =>
        ({ type: 'bmp-debug', request: 'launch', executable: build.elf, port: probe?.port, runToEntryPoint: 'main', ...more });
    const laps = async (probe: Probe) => (await probe.readMemory(symbolAddress(build.elf, 'laps'), 4)).readUInt32LE();
    const runsOn = async (probe: Probe) => {
        const before = await laps(probe);
        await until(async () => await laps(probe) > before);
    };
    const plugIn = (...probes: Probe[]) => stopLater(usbBusWith(...probes)).env;
    before(() => build = buildValues(scratch('values')));

    it('is found by its USB id, programs a blank chip, stops at main, and sends RTT over its second port', async () => {
        const probe = await probeWith({ transport: 'pty' });
        const dap = adapter(plugIn(probe));
        assert.deepEqual((await dap.startToStop(through(undefined, { rttEnabled: true, __ide: {} }))).at, build.at('main.c', 'first line'));
        assert.deepEqual(probe.monitorCommands.filter(command => /scan|tpwr|rtt/.test(command)), ['swdp_scan', 'rtt enable']);
        assert.equal(await dap.value('*(unsigned *)0xe000ed00'), String(0x410fc231));

        const title = `BMP RTT: ${realpathSync(probe.uartPort)}`;
        assert.deepEqual(dap.all('boardside/channel').map(channel => channel.title), [title]);
        const shown = () => dap.all('boardside/channelData').map(({ base64 }) => atob(base64)).join('');
        await dap.run();
        await until(() => shown() === 'booted\n');
        await dap.send('boardside/channelInput', { title, base64: btoa('hello') });
        await until(() => shown() === 'booted\nHELLO');
    });

    it('names the choice where there are several, and takes the one with the serial number', async () => {
        const probes = await Promise.all([probeWith({ transport: 'pty' }), probeWith({ transport: 'pty' })]);
        const env = plugIn(...probes);
        await assert.rejects(adapter(env).open(through()), /Several .* PROBE\d at .* PROBE\d at .*"serialNumber" or "port"/);
        await assert.rejects(adapter(plugIn()).open(through()), /No Black Magic Probe is plugged in/);
        await adapter(env).startToStop(through(undefined, { serialNumber: 'probe1' }));
        assert.deepEqual(probes.map(probe => probe.packets.length > 0), [false, true]);
    });

    it('scans over JTAG, powers the target and attaches to the one that is named', async () => {
        const probe = await probeWith({ needsPower: true, swdTargets: [], jtagTargets: ['Other M0', 'Ours M3'] });
        const options = { type: 'cortex-debug', servertype: 'bmp', port: undefined, BMPGDBSerialPort: probe.port, interface: 'JTAG' };
        await assert.rejects(adapter().open(through(probe, options)), /finds no target over JTAG \(Target voltage: .*"powerOverBMP"/);
        await assert.rejects(adapter().open(through(probe, { ...options, powerOverBMP: 'enable', targetId: 3 })),
            /no target 3. Set "targetId" to 1 \(Other M0\) or 2 \(Ours M3\)/);
        await adapter().startToStop(through(probe, { ...options, powerOverBMP: 'enable', targetId: 2 }));
        assert.ok(probe.packets.some(packet => /^vAttach;0*2$/.test(packet)));
    });

    it('marks the breakpoint that has no comparator, and sets it once one is free', async () => {
        const dap = adapter();
        await dap.startToStop(through(await probeWith()));
        const places = ['calls lap', 'calls square', 'in square', 'reads source', 'calls the gate', 'counts the lap', 'ends the lap']
            .map(comment => build.at('main.c', comment));
        const outcomes = await dap.breakAt(...places);
        assert.deepEqual(outcomes.map(outcome => outcome.verified), [true, true, true, true, true, true, false]);
        assert.match(outcomes[6].message, /no comparator left/);
        assert.deepEqual((await dap.go()).at, places[0]);

        await dap.breakAt(...places.slice(0, 6).map(place => ({ ...place, condition: 'laps > 999' })), places[6]);
        await dap.go('next');
        assert.match(dap.output, /no comparator left for the step/);

        await dap.breakAt(places[6]);
        assert.deepEqual((await dap.go()).at, places[6]);
        const { breakpoints } = await dap.send('setDataBreakpoints',
            { breakpoints: ['laps', 'source', 'copy_of_source', 'rtt_bytes_kept', 'rtt_lines_wanted'].map(dataId => ({ dataId })) });
        assert.deepEqual(breakpoints.map(outcome => outcome.verified), [true, true, true, true, false]);
        assert.equal((await dap.go()).reason, 'data breakpoint');
    });

    it('attaches without a reset, resets through the core, and lets the target run on when stopped', async () => {
        const probe = await probeWith({ elf: build.elf });
        await runsOn(probe);
        const dap = adapter();
        await dap.startToStop(through(probe, { request: 'attach' }));
        assert.notEqual(await dap.value('laps'), '0');
        assert.ok(!probe.packets.some(packet => packet.startsWith('vFlash')));
        await dap.breakAt(build.at('main.c', 'counts the lap'));
        assert.deepEqual([(await dap.go('boardside/reset')).function, await dap.value('laps')], ['main', '0']);
        await dap.send('terminate');
        await dap.ends();
        await runsOn(probe);
    });

    it('leaves the target as it is on a disconnect', async () => {
        const probe = await probeWith({ elf: build.elf });
        for (const running of [false, true]) {
            const dap = adapter();
            await dap.startToStop(through(probe, { request: 'attach' }));
            await (running && dap.run());
            await dap.close({ terminateDebuggee: false });
            await (running ? runsOn(probe) : assert.equal(probe.isRunning(), false));
        }
    });

    it('warns of a probe that was built without RTT, and goes on', async () => {
        const probe = await probeWith({ transport: 'pty', rtt: false });
        const dap = adapter(plugIn(probe));
        assert.equal((await dap.startToStop(through(probe, { rttEnabled: true }))).function, 'main');
        assert.match(dap.output, /built without RTT/);
    });

    it('shows progress on a link of 1 KB/s, whose packets take longer than the timeout for silence', async () => {
        const probe = await probeWith({ bytesPerSecond: 1000, attached: true });
        const dap = adapter();
        assert.equal((await dap.startToStop(through(probe, { silenceTimeout: 1.5 }))).function, 'main');
        const percentages = dap.all('progressUpdate').map(({ percentage }) => percentage);
        assert.ok(percentages.some(percentage => percentage > 0 && percentage < 100), String(percentages));
        assert.deepEqual(probe.monitorCommands.filter(command => /scan/.test(command)), []);
    });

    it('can be cancelled while it programs', async () => {
        const probe = await probeWith();
        const dap = adapter();
        const slow = buildValues(scratch('large'), {
            edit: main => main.replace('uint8_t samples[100000];', 'uint8_t samples[100000] = { 1 };')
        });
        const opening = assert.rejects(dap.open(through(probe, { executable: slow.elf })), /Cancelled.*only a part/);
        await until(() => probe.packets.some(packet => packet.startsWith('vFlash')) && (probe.goSilent(), true));
        await dap.send('cancel', { progressId: dap.all('progressStart').at(-1).progressId });
        await opening;
        await dap.ends();
    });

    for (const [what, transport, act, cause] of [
        ['is unplugged', 'pty', probe => probe.drop(), /closed the connection or was unplugged/],
        ['drops its connection', 'tcp', probe => probe.drop(), /The probe at 127.0.0.1:\d+ closed the connection/],
        ['falls silent', 'tcp', probe => probe.goSilent(), /has not answered for 2 s/]
    ] as const) {
        it(`ends clearly when it ${what}`, async () => {
            const [probe, dap] = [await probeWith({ transport }), adapter()];
            await dap.startToStop(through(probe, { silenceTimeout: 2 }));
            await dap.run();
            await act(probe);
            await dap.send('pause', { threadId: 1 }).catch(() => undefined);
            await dap.ends();
            assert.equal(dap.output.match(new RegExp(cause, 'g'))?.length, 1, dap.output);
        });
    }

    describe('boardside flash', () => {
        const launchFile = (...configurations: object[]) => {
            writeFileSync(scratch('values', 'launch.json'), `\ufeff// mine\r\n${JSON.stringify({ configurations })}`);
            return ['flash', '--launch', scratch('values', 'launch.json')];
        };

        it('programs, verifies, resets and detaches', async () => {
            const probe = await probeWith({ transport: 'pty' });
            const { code, stdout, stderr } = await runCli(
                launchFile(through(probe, { executable: '${workspaceFolder}/firmware.elf', graphConfig: 'x' }))
            );
            assert.deepEqual([code, stdout], [0, ''], stderr);
            assert.match(stderr, /"graphConfig" is ignored[^]*Programmed and verified/);
            await runsOn(probe);
        });

        it('programs an Intel HEX file in place of the executable', async () => {
            const probe = await probeWith();
            const other = buildValues(scratch('other'), { edit: main => main.replace('source = 11', 'source = 99') });
            binutil('objcopy', ['-O', 'ihex', other.elf, scratch('values', 'my image.hex')]);
            const args = launchFile(
                through(probe, { name: 'Hex', loadFiles: ['my image.hex'] }),
                through(probe, { name: 'Bin', loadFiles: ['main.c'] })
            );
            assert.equal((await runCli([...args, '--name', 'hex'])).code, 0);
            await runsOn(probe);
            assert.equal((await probe.readMemory(symbolAddress(build.elf, 'source'), 4)).readUInt32LE(), 99);
            assert.match((await runCli([...args, '--name', 'Bin'])).stderr, /Cannot read .*main\.c: .*ELF or Intel HEX/);
            const unnamed = await runCli(args);
            assert.deepEqual([unnamed.code, /Give --name with one of "Hex", "Bin"/.test(unnamed.stderr)], [2, true]);
        });

        it('fails when the chip does not hold what was written', async () => {
            const { code, stderr } = await runCli(launchFile(through(await probeWith({ corruptFlash: true }))));
            assert.deepEqual([code, /does not hold .*: \.\w+ at 0x\w+.* differs/.test(stderr)], [1, true], stderr);
        });

        it('stops at Ctrl+C, and names the line of a broken file', async () => {
            const probe = await probeWith({ bytesPerSecond: 1000 });
            const args = launchFile(through(probe));
            const run = startCli(args);
            await until(() => probe.packets.length);
            const { code, stderr } = await run.stop('SIGINT');
            assert.deepEqual([code, /Cancelled/.test(stderr)], [1, true]);
            writeFileSync(args[2], readFileSync(args[2], 'utf8').replace('"request":', '"request"'));
            assert.match((await runCli(args)).stderr, /launch\.json:2: colon expected/);
        });
    });
});
