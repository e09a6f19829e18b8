import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { findProgram, GDB_PROGRAMS } from '../../debug-extension/src/node/launch/programs';
import { freePorts, isFree, listen } from '../../debug-extension/src/node/remote/loopback';
import { useScratch } from '../support/scratch';
import { until } from '../support/until';
import { inQemu, useAdapters } from './dap';
import { Build, buildValues } from './firmware/build';

const STAND_INS = join(__dirname, 'stand-ins/bin');

describe('GDB servers', () => {
    const { adapter, stopLater } = useAdapters();
    const scratch = useScratch();
    let build: Build;
    const withStandIns = (more = {}) =>
        adapter({ PATH: STAND_INS + delimiter + process.env.PATH, STAND_IN_ARGUMENTS: scratch('arguments.json'), ...more });
    const givenArguments = () => JSON.parse(readFileSync(scratch('arguments.json'), 'utf8')).join(' ');
    const cortexDebug = (more: object) => ({
        type: 'cortex-debug',
        cwd: build.folder,
        executable: './firmware.elf',
        runToEntryPoint: 'main',
        ...more
    });
    const script = (path: string, text: string) => {
        mkdirSync(join(path, '..'), { recursive: true });
        writeFileSync(path, `#!/bin/sh\n${text}\n`, { mode: 0o755 });
        return path;
    };
    before(() => build = buildValues(scratch('values')));

    for (const [servertype, attributes, expected] of [
        [
            'openocd',
            { configFiles: ['interface/stlink.cfg', 'my board.cfg'], searchDir: ['boards'] },
            /-s boards .*-f interface\/stlink.cfg -f my board.cfg/
        ],
        ['pyocd', { targetId: 'nrf52840', boardId: '0240' }, /^gdbserver --port \d+ .*--uid 0240 --target nrf52840$/],
        [
            'jlink',
            { device: 'nRF52840_xxAA', serialNumber: '683', serverArgs: ['-silent'] },
            /-if swd -device nRF52840_xxAA .*-select usb=683 -silent$/
        ]
    ] as const) {
        it(`starts ${servertype} (a stand-in), programs, reads RTT as a second client, restarts, and stops it`, async () => {
            const dap = withStandIns();
            const stop = await dap.startToStop(cortexDebug({ servertype, rttConfig: { enabled: true, address: 'auto' }, ...attributes }));
            assert.deepEqual(stop.at, build.at('main.c', 'first line'));
            assert.match(givenArguments(), expected);
            await dap.run();
            await dap.prints(/booted/);
            assert.doesNotMatch(dap.output, /halts it briefly|ignored/);
            assert.equal((await dap.go('pause')).reason, 'pause');
            assert.equal((await dap.go('restart')).function, 'main');
        });
    }

    it('runs one of Arm\'s gdbtarget configurations, which starts its server and programs nothing', async () => {
        const [port] = await freePorts(1);
        const dap = withStandIns({ STAND_IN_ELF: build.elf });
        const stop = await dap.startToStop({
            type: 'gdbtarget',
            request: 'launch',
            cwd: build.folder,
            program: 'firmware.elf',
            gdb: 'arm-none-eabi-gdb',
            preLaunchTask: 'CMSIS Load',
            initCommands: ['', 'monitor reset halt\ntbreak main'],
            customResetCommands: ['monitor reset halt', 'maintenance flush register-cache', 'tbreak lap', 'continue'],
            target: { server: 'pyocd', serverParameters: ['gdbserver', '--port', String(port)], port: String(port) },
            cmsis: { cbuildRunFile: 'app.cbuild-run.yml' }
        });
        assert.deepEqual([stop.function, givenArguments()], ['main', `gdbserver --port ${port}`]);
        assert.doesNotMatch(dap.output, /Programmed/);
        assert.equal((await dap.go('boardside/reset')).function, 'lap');
    });

    it('launches on and attaches to a QEMU that someone else has started', async () => {
        const [port] = await freePorts(1);
        const old = buildValues(scratch('old'), { flags: ['-Og'], edit: main => main.replace('source = 11', 'source = 99') });
        const qemu = spawn('qemu-system-arm', [
            '-machine',
            'mps2-an385',
            '-display',
            'none',
            '-kernel',
            old.elf,
            '-gdb',
            `tcp:127.0.0.1:${port}`
        ]);
        stopLater({ stop: () => qemu.kill() && once(qemu, 'exit') });
        const external = cortexDebug({ servertype: 'external', gdbTarget: `127.0.0.1:${port}` });
        await until(() => readFileSync('/proc/net/tcp', 'utf8').includes(`:${port.toString(16).toUpperCase()} `));

        const dap = adapter();
        await dap.startToStop(external);
        await dap.go('boardside/reset');
        await dap.runTo(build.at('main.c', 'ends the lap'));
        assert.equal(await dap.value('copy_of_source'), '11');
        await dap.close({ terminateDebuggee: false });

        const again = adapter();
        assert.deepEqual((await again.startToStop({ ...external, request: 'attach' })).at, build.at('main.c', 'ends the lap'));
        qemu.kill();
        await again.ends();
        assert.match(again.output, /The GDB server at 127.0.0.1:\d+ closed the connection|target is gone/);
        qemu.kill = () => false;
    });

    describe('the real OpenOCD', () => {
        const openocd = (text: string, more = {}) => {
            writeFileSync(scratch('values', 'my board.cfg'), text);
            return cortexDebug({ servertype: 'openocd', configFiles: ['my board.cfg'], ...more });
        };
        // A JTAG adapter that OpenOCD makes up, with no chip behind it.
        const DUMMY = 'adapter driver dummy\nadapter speed 1000\ntransport select jtag\njtag newtap chip cpu -irlen 4\n' +
            'target create chip.cpu arm7tdmi -chain-position chip.cpu -defer-examine\n';

        it('is started and found listening, and its words say why it takes no GDB', async () => {
            const dap = adapter();
            await assert.rejects(dap.open(openocd(DUMMY)), /OpenOCD closed the connection[^]*not examined/);
            assert.match(dap.output, /Listening on port \d+ for gdb connections/);
        });

        it('shows its last lines when a file is missing or wrong', async () => {
            await assert.rejects(
                adapter().open(openocd('', { configFiles: ['absent.cfg'] })),
                /openocd ended with exit code 1[^]*Can't find absent.cfg/
            );
            await assert.rejects(adapter().open(openocd('adapter driver nonesuch')), /exit code 1[^]*nonesuch/);
        });

        it('shows its last lines when its port is taken, and leaves the holder alone', async () => {
            const { server, port } = await listen();
            stopLater({ stop: () => server.close() });
            let connections = 0;
            server.on('connection', () => connections++);
            const serverParameters = [
                '-c',
                `gdb_port ${port}; tcl_port disabled; telnet_port disabled`,
                '-f',
                openocd(DUMMY).configFiles[0]
            ];
            await assert.rejects(
                adapter().open({
                    type: 'gdbtarget',
                    cwd: build.folder,
                    program: build.elf,
                    target: { server: 'openocd', serverParameters, port }
                }),
                new RegExp(`Another program has port ${port}[^]*Address already in use`)
            );
            assert.equal(connections, 0);
        });
    });

    it('ends a server that never listens, and the children of its wrapper', async () => {
        const [port] = await freePorts(1);
        const serverpath = script(
            scratch('wrapper'),
            `echo warming up\n"${process.execPath}" -e "net.createServer().listen(${port}, '127.0.0.1')"`
        );
        const dap = adapter();
        await assert.rejects(
            dap.open(cortexDebug({ servertype: 'pyocd', serverpath, silenceTimeout: 0.3 })),
            /has not opened tcp:.* in 2 s[^]*warming up/
        );
        await dap.ends();
        await until(() => isFree(port));
    });

    it('names what is missing or wrong', async () => {
        const [port] = await freePorts(1);
        for (const [configuration, message] of [
            [inQemu(build, { machine: 'nonesuch' }), /qemu-system-arm ended with exit code 1[^]*unsupported machine type/],
            [inQemu({ elf: scratch('absent.elf') }), /There is no file .*absent\.elf\. Build the firmware/],
            [inQemu(build, { executable: join(build.folder, 'main.c') }), /Cannot read .*main\.c: .*linker's ELF file/],
            [inQemu(build, { gdbPath: scratch('gdb') }), /no GDB at .*Mend or remove "gdbPath"/],
            [
                inQemu(build, { gdbPath: script(scratch('broken-gdb'), 'echo "libpython3.8.so: not found" >&2; exit 127') }),
                /broken-gdb ended with exit code 127[^]*libpython/
            ],
            [inQemu(build, { postLaunchCommands: ['frobnicate'] }), /"frobnicate" in launch.json failed: Undefined command/],
            [cortexDebug({ servertype: 'external', gdbTarget: `127.0.0.1:${port}` }), /nothing listens there/],
            [cortexDebug({ servertype: 'jlink' }), /"device" is missing/],
            [cortexDebug({ servertype: 'pyocd', serverpath: scratch('pyocd') }), /There is no program .*pyocd/]
        ] as const) {
            const dap = adapter();
            await assert.rejects(dap.open(configuration), message);
            await dap.ends();
        }
    });

    it('takes GDB from the configuration, then from the settings, then from the PATH', async () => {
        const gdbAt = (path: string) =>
            script(scratch(path), `echo "${path}" > "${scratch('chosen')}"\nexec "${findProgram(GDB_PROGRAMS)}" "$@"`);
        const folderOf = (path: string) => join(gdbAt(path), '..');
        const attributes = { gdbPath: gdbAt('first/gdb'), armToolchainPath: folderOf('second/my-gdb'), toolchainPrefix: 'my' };
        const settings = { gdbPath: gdbAt('third/gdb'), armToolchainPath: folderOf('fourth/my-gdb') };
        const PATH = [folderOf('last/gdb-multiarch'), folderOf('fifth/my-gdb'), process.env.PATH].join(delimiter);
        const chosen: string[] = [];
        for (const [holder, name] of [
            [{}, ''],
            [attributes, 'gdbPath'],
            [attributes, 'armToolchainPath'],
            [settings, 'gdbPath'],
            [settings, 'armToolchainPath']
        ] as const) {
            delete holder[name];
            await adapter({ PATH }).open(inQemu(build, { ...attributes, __ide: settings }));
            chosen.push(readFileSync(scratch('chosen'), 'utf8').split('/')[0]);
        }
        assert.deepEqual(chosen, ['first', 'second', 'third', 'fourth', 'fifth']);
    });

    it('runs the configuration\'s commands in order, with symbols from another file', async () => {
        const dap = adapter();
        const say = (word: string) => [`echo [${word}]`];
        await dap.startToStop(
            inQemu(build, {
                symbolFiles: [{ file: build.elf, offset: 0 }],
                preLaunchCommands: say('pre'),
                overrideLaunchCommands: say('instead'),
                postLaunchCommands: say('post'),
                postStartSessionCommands: say('started'),
                overridePreEndSessionCommands: say('end'),
                graphConfig: 'a',
                device: 'b'
            })
        );
        assert.equal(await dap.value('source'), '11');
        await dap.send('terminate');
        assert.deepEqual(dap.output.match(/\[\w+\]|"\w+" is ignored/g), [
            '"graphConfig" is ignored',
            '"device" is ignored',
            '[pre]',
            '[instead]',
            '[post]',
            '[started]',
            '[end]'
        ]);
    });
});
