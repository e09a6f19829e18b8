import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { delimiter, join } from 'node:path';
import { readConfiguration } from '../../debug-extension/src/common/launch/read-configuration';
import { lineOf } from '../../debug-extension/src/common/trace/swo-line';
import { wordBytes } from '../../debug-extension/src/node/remote/memory';
import { Resources } from '../../debug-extension/src/node/resources';
import { swoOfProbe } from '../../debug-extension/src/node/servers/black-magic-swo';
import { tpiuCommands } from '../../debug-extension/src/node/servers/openocd-swo';
import { startTrace } from '../../debug-extension/src/node/trace/start-trace';
import { Dap, useAdapters } from '../debug/dap';
import { Build, buildValues } from '../debug/firmware/build';
import { ProbeOptions, startProbe, usbBusWith } from '../debug/stand-ins/probe';
import { Monitor } from '../debug/stand-ins/probe/monitor';
import { TRACE, TraceHardware } from '../debug/stand-ins/target/trace-hardware';
import { useScratch } from '../support/scratch';
import { until } from '../support/until';

const { itm, dwt, tpiu, etm, dbgmcu } = TRACE;

describe('swoConfig', () => {
    const { adapter, stopLater } = useAdapters();
    const scratch = useScratch();
    let build: Build;
    const traced = (swoConfig: object, more: object) =>
        ({ executable: build.elf, __ide: {}, swoConfig: { enabled: true, cpuFrequency: 72e6, ...swoConfig }, ...more });
    const setups = (dap: Dap) => dap.all('boardside/trace');
    before(() => build = buildValues(scratch('values')));

    describe('in launch.json', () => {
        const read = (swoConfig: object) =>
            readConfiguration({ executable: 'a.elf', swoConfig: { enabled: true, ...swoConfig } }, 'linux');

        it('names what is wrong', () => {
            for (const [config, message] of [
                [{ source: 'usb' }, /"swoConfig.source" must be one of probe, socket, serial, file/],
                [{ cpuFrequency: -1 }, /"swoConfig.cpuFrequency" must be a whole number from 0/],
                [{ cpuFrequency: 72, swoFrequency: 2e6 }, /"swoConfig.swoFrequency" must be from 1 to 72, .* in Hz/],
                [{ decoders: [{ port: 32 }] }, /"swoConfig.decoders.port" must be a whole number from 0 to 31, not 32/],
                [{ decoders: [{ type: 'console' }] }, /"swoConfig.decoders.port" is missing/],
                [{ portWidth: 3 }, /one of 1, 2, 4/],
                [{ portWidth: 4 }, /Set "source" to "socket"/],
                [{ source: 'file' }, /"swoConfig.swoPath" is missing/]
            ] as const) {
                assert.throws(() => read(config), message);
            }
        });

        it('warns of what has no effect, unless it is turned off', () => {
            const decoders = [{ type: 'advanced' }, { port: 0, encoding: 'utf16le' }];
            assert.match(read({ decoders }).warnings.join('\n'), /^.*"advanced" is ignored.*\n.*always read as UTF-8.$/);
            const { launch, warnings } = read({ enabled: false, decoders });
            assert.deepEqual([launch.swoConfig, warnings], [undefined, []]);
        });
    });

    describe('on a Black Magic Probe (a stand-in)', () => {
        async function start(swoConfig: object, more = {}) {
            const probe = stopLater(await startProbe({ transport: 'pty', chip: 'M4', swo: '2.0', elf: build.elf }));
            const dap = adapter(stopLater(usbBusWith(probe)).env);
            await dap.startToStop(traced(swoConfig, { request: 'attach', port: probe.port, ...more }));
            const words = (...addresses: number[]) => addresses.map(address => probe.trace!.read(address));
            return { probe, dap, words, commands: () => probe.monitorCommands.filter(command => /swo/.test(command)) };
        }

        it('takes Cortex-Debug\'s keys, and is set up before the target runs and again after a reset and a restart', async () => {
            const { dap, words, commands } = await start({
                swoFrequency: 2e6, source: 'probe', profile: true, exceptions: true, timestamps: true,
                decoders: [
                    { type: 'console', port: 0, label: 'Log', encoding: 'ascii' },
                    { type: 'graph', port: 31, graphId: 'volts', encoding: 'Q16.16', scale: 0.5 },
                    { type: 'binary', port: 2, format: '%04x' }
                ]
            }, { request: 'launch' });
            assert.deepEqual(setups(dap), [{
                source: 'bmp:PROBE0', elf: build.elf, clockHz: 72e6, profile: true, sourceFileMap: {},
                ports: [
                    { type: 'console', port: 0, label: 'Log' },
                    { type: 'graph', port: 31, label: 'volts', encoding: 'Q16.16', scale: 0.5 },
                    { type: 'binary', port: 2, format: '%04x' }
                ]
            }]);
            const names = dap.events.map(({ event }) => event);
            assert.ok(names.indexOf('boardside/trace') < names.indexOf('initialized'));
            for (const next of ['boardside/reset', 'restart', undefined]) {
                // A sample every 6144 cycles, with its timestamp, fills just under half of 200 KB/s.
                assert.deepEqual(words(itm.tcr, itm.ter, dwt, tpiu.prescaler, tpiu.protocol, tpiu.formatter, dbgmcu),
                    [0x1000f, 0x80000005, 0x4001160b, 35, 2, 0x100, 0]);
                if (next) {
                    await dap.go(next);
                }
            }
            assert.deepEqual([setups(dap).length, commands()], [3, Array(3).fill('swo enable uart 2000000')]);
            assert.doesNotMatch(dap.output, /ignored|no trace/);
        });

        it('has the probe unpack text to its second port', async () => {
            const { probe, dap, commands } = await start({ source: 'serial', profile: true });
            const [{ source, plain, profile }] = setups(dap);
            assert.deepEqual([source, plain, profile], [realpathSync(probe.uartPort), true, false]);
            assert.deepEqual(commands(), ['swo enable uart 2000000 decode']);
            assert.match(dap.output, /text alone, so there is no "profile"/);
        });
    });

    describe('on the registers and the monitor of that stand-in alone', () => {
        async function setUp({ chip = 'M4', ...options }: Partial<ProbeOptions>, swoConfig: object) {
            let [output, answer] = ['', ''];
            const core = Object.assign(new EventEmitter(), { demcr: 1 << 24, memory: { overlays: new Map() } });
            const hardware = new TraceHardware(core as never, chip);
            const monitor = new Monitor({ core, session: { print: text => answer += text } } as never, { swo: '2.0', ...options });
            const setup = await startTrace({
                launch: readConfiguration(traced(swoConfig, { cwd: build.folder }), 'linux').launch,
                endpoint: {},
                resources: new Resources(),
                dialect: { swo: swoOfProbe({ port: 'probe' }) },
                reporter: { print: text => output += text, notify: (_, text) => output += `${text}\n` },
                gdb: { console: async line => (answer = '', await monitor.run(line.replace('monitor ', '')), answer) },
                remote: {
                    read: async address => wordBytes(hardware.read(address)),
                    write: async (address, bytes) => hardware.write(address, bytes.readUInt32LE())
                }
            } as never, 'Launch');
            const words = (...addresses: number[]) => addresses.map(address => hardware.read(address));
            return { setup: setup!, output, words, commands: monitor.received.filter(command => /swo/.test(command)) };
        }

        for (const [swo, command, protocol, prescaler] of [
            ['2.0 UART', 'swo enable 2000000', 2, 35], ['1.10 UART', 'traceswo 2000000', 2, 35], ['1.10 Manchester', 'traceswo', 1, 719]
        ] as const) {
            it(`speaks to firmware ${swo}, and tells another editor where to read`, async () => {
                const { output, words, commands } = await setUp({ swo }, {});
                assert.deepEqual([commands, words(tpiu.protocol, tpiu.prescaler, itm.ter, itm.tcr, dwt)],
                    [[command], [protocol, prescaler, 0xffffffff, 0x1000d, 0x40000401]]);
                assert.match(output, /boardside trace cat bmp:7BB180B4\n/);
            });
        }

        it('sets up ETMv3, and an STM32\'s pins, for a parallel port', async () => {
            const { setup, words, commands } =
                await setUp({ chip: 'STM32F4' }, { etm: true, portWidth: 4, source: 'socket', swoPort: 3402 });
            assert.deepEqual([setup.source, setup.etm, commands], ['tcp://localhost:3402', 'etm3-alternative', []]);
            assert.deepEqual(words(tpiu.width, tpiu.protocol, tpiu.formatter, dbgmcu, etm, etm + 0x20, etm + 0x200),
                [8, 0, 0x102, 0xe7, 0x810, 0x6f, 2]);
        });

        it('sets up ETMv3 with the original branches, for a serial adapter at the speed that the clock divides to', async () => {
            const { setup, output, words } = await setUp({ chip: 'M3 with ETM' },
                { etm: true, etmStall: true, source: 'serial', swoPath: '/dev/ttyUSB7', cpuFrequency: 8e6, swoFrequency: 3e6 });
            assert.deepEqual([setup.source, setup.baud, setup.etm, words(etm)], ['/dev/ttyUSB7', 2666666, 'etm3', [0x890]]);
            assert.match(output, /SWO runs at 2666666 baud/);
        });

        it('sets up ETMv4', async () => {
            const { setup, words } = await setUp({ chip: 'M7' }, { etm: true, source: 'file', swoPath: 'swo.bin' });
            assert.deepEqual([setup.source, setup.etm], [join(build.folder, 'swo.bin'), 'etm4']);
            assert.deepEqual(words(tpiu.formatter, ...[0x4, 0x10, 0x34, 0x40, 0x80].map(at => etm + at)), [0x102, 1, 1, 8, 2, 0x201]);
        });

        for (const [what, options, config, message, traces] of [
            ['no ETM', {}, { etm: true, profile: true, swoFrequency: 1e5 }, /has no ETM[^]*Raise .* to 219727/, true],
            ['an ETM with no clock', { chip: 'M4 with a dead ETM' }, { etm: true }, /ETM does not answer/, true],
            ['no ITM', { chip: 'M0' }, {}, /no trace\. This core has no ITM/, false],
            ['no clock', {}, { cpuFrequency: 0 }, /no trace\. "swoConfig.cpuFrequency" is missing/, false],
            ['no SWO', { swo: undefined }, {}, /no trace\. This probe cannot capture SWO/, false],
            ['the wrong encoding', { swo: '1.10 Manchester' }, { swoEncoding: 'uart' }, /as manchester only/, false],
            ['too few pins', { chip: 'M7' }, { portWidth: 4, source: 'socket', swoPort: 3402 }, /no trace port of 4 pins/, false]
        ] as const) {
            it(`warns of ${what}`, async () => {
                const { setup, output } = await setUp(options, config);
                assert.match(output, message);
                assert.deepEqual([Boolean(setup), setup?.etm], [traces, undefined]);
            });
        }
    });

    describe('through a server (a stand-in)', () => {
        const openocd = { servertype: 'openocd', configFiles: ['board.cfg'] };
        function serverAdapter(env = {}) {
            writeFileSync(scratch('commands'), '');
            return adapter({
                PATH: join(__dirname, '../debug/stand-ins/bin') + delimiter + process.env.PATH, STAND_IN_CHIP: 'M4',
                STAND_IN_COMMANDS: scratch('commands'), STAND_IN_ARGUMENTS: scratch('arguments'), ...env
            });
        }
        const said = () => JSON.parse(readFileSync(scratch('arguments'), 'utf8')).join(' ') + readFileSync(scratch('commands'), 'utf8');

        for (const [name, attributes, config, env, expected] of [
            ['OpenOCD 0.12', openocd, {}, {}, 'chip.tpiu configure -protocol uart -traceclk 72000000 -pin-freq 2000000 -output :PORT\n'],
            ['OpenOCD 0.11', openocd, {}, { STAND_IN_VERSION: '0.11' }, 'tpiu config internal :PORT uart off 72000000 2000000\n'],
            ['pyOCD', { servertype: 'pyocd' }, {}, {}, '-O swv_raw_port=PORT -O swv_system_clock=72000000 -O swv_clock=2000000'],
            ['J-Link', { servertype: 'jlink', device: 'a' }, { cpuFrequency: 0, source: 'socket' }, {}, 'SWO EnableTarget 0 0 0x1 0\n']
        ] as const) {
            it(`has ${name} serve SWO at the port in the event, also after a reset`, async () => {
                const dap = serverAdapter(env);
                await dap.startToStop(traced(config, attributes));
                await dap.go('boardside/reset');
                assert.equal(setups(dap).length, 2, dap.output);
                const { hostname, port } = new URL(setups(dap)[1].source);
                assert.ok(said().includes(expected.replace('PORT', port)), said());
                let received = '';
                const socket = connect(Number(port), hostname).on('data', bytes => received += bytes).on('error', () => undefined);
                stopLater({ stop: () => socket.destroy() });
                await once(socket, 'connect');
                await dap.go('stepIn', { granularity: 'instruction' });
                await until(() => received.startsWith('\x01h\x01e\x01l\x01l\x01o'));
            });
        }

        it('reads an external server\'s own port, which has to be given', async () => {
            const probe = stopLater(await startProbe({ transport: 'tcp', chip: 'M4', elf: build.elf, attached: true }));
            const external = { request: 'attach', servertype: 'external', gdbTarget: probe.port };
            const first = adapter();
            await first.startToStop(traced({}, external));
            assert.match(first.output, /no trace\. .*"swoConfig.swoPort"/);
            await first.close();
            const dap = adapter();
            await dap.startToStop(traced({ swoPort: 3443 }, external));
            assert.deepEqual([setups(dap)[0].source, probe.trace!.read(tpiu.prescaler)], [`tcp://${probe.port.split(':')[0]}:3443`, 35]);
        });

        it('gives OpenOCD\'s reason for refusing, and debugs on', async () => {
            const dap = serverAdapter();
            await dap.startToStop(traced({ swoFrequency: 6e6 }, openocd));
            assert.match(dap.output, /no trace\. OpenOCD refused "chip.tpiu enable".*\nFailed to start adapter's trace/);
        });
    });

    it('gives the real OpenOCD commands that it takes, as far as it goes without a chip', () => {
        const chip = 'adapter driver dummy; transport select jtag; jtag newtap chip cpu -irlen 4; ' +
            'dap create chip.dap -chain-position chip.cpu; target create chip.cpu cortex_m -dap chip.dap';
        const objects = ['chip.tpiu', 'chip.swo'];
        for (const [names, config, output, expected] of [
            [objects, {}, ':4000', 'chip.swo uart 72000000 2000000 1 :4000'],
            [objects, { portWidth: 4 }, 'external', 'chip.tpiu sync 72000000 0 4 external'],
            [[], { swoEncoding: 'manchester' }, ':4000', 'chip.cpu.tpiu manchester 72000000 100000 1 :4000'],
            [[], { portWidth: 2 }, 'external', 'chip.cpu.tpiu sync 72000000 0 2 \n']
        ] as const) {
            const name = expected.split(' ')[0];
            const settings = ['protocol', 'traceclk', 'pin-freq', 'port-width', 'output'].map(key => `[${name} cget -${key}]`).join(' ');
            // OpenOCD takes `disable` only once it has a chip.
            const commands = tpiuCommands(names, lineOf({ cpuFrequency: 72e6, ...config }), output).filter(line => !/disable/.test(line));
            const script = [
                chip, ...names.map(each => `tpiu create ${each} -dap chip.dap -ap-num 0`),
                ...commands, `echo "${name} ${settings}"`, 'shutdown'
            ];
            const { stderr } = spawnSync('openocd', script.flatMap(command => ['-c', command]), { encoding: 'utf8' });
            assert.ok(stderr.includes(expected), stderr);
        }
    });
});
