import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { AddressInfo, Socket, connect, createServer } from 'node:net';
import { DemoCore } from '../../trace-extension/src/common/demo/demo-core';
import { BOARDSIDE, runCli, startCli } from '../support/cli';
import { corpusFile, corpusPath, describeWithCorpus } from '../support/corpus';
import { addr2line, binutil, buildFirmware, symbolAddress } from '../support/firmware';
import { openPty } from '../support/pty';
import { useScratch } from '../support/scratch';
import { until } from '../support/until';
import { OVERFLOW, SLEEP, decode, exception, floatBits, oflow, sample, software, text, ticks, tpiu } from './wire';

const trace = (args: string[], input: Iterable<number> = []) => runCli(['trace', ...args], Buffer.from([...input]));
const json = async (args: string[], input?: number[]) => JSON.parse((await trace([...args, '--json'], input)).stdout);

async function listen(onClient: (client: Socket) => void) {
    const server = createServer(client => onClient(client.on('error', () => undefined))).listen(0, '127.0.0.1').unref();
    await once(server, 'listening');
    return { server, port: (server.address() as AddressInfo).port, source: `tcp://127.0.0.1:${(server.address() as AddressInfo).port}` };
}

async function servedPorts(run: ReturnType<typeof startCli>) {
    await until(() => run.stdout.includes('Stream 2'));
    return [...run.stdout.matchAll(/:(\d+)\n/g)].map(([, port]) => Number(port));
}

describeWithCorpus('boardside trace, on real captures', () => {
    const swo = corpusPath('trace/stm32f105.swo');

    it('prints the messages, and says what was lost', async () => {
        const { code, stdout, stderr } = await trace(['cat', swo, '-c', '0,%c']);
        assert.deepEqual([code, stdout], [0, 'OnOff'.repeat(5)]);
        assert.match(stderr, /14 overflows/);
    });

    it('counts', async () => {
        const stats = await json(['stats', '-'], [...corpusFile('trace/stm32f105.swo').subarray(3)]);
        assert.deepEqual(stats, {
            ...stats,
            framing: 'tpiu',
            skipped: 13,
            streams: { 1: 2614, 2: 760 },
            pcSamples: 392,
            exceptions: { 44: 8 }
        });
        assert.match((await trace(['stats', corpusPath('trace/efm32-irq-nested.itm')])).stdout, /Exception 15 \(SysTick\) +1,009 times/);
    });

    it('names interrupts from an SVD file', async () => {
        const { interrupts } = await json(['top', swo, '--elf', await buildFirmware('u8g2'), '--svd', corpusPath('svd/nrf52840.svd')]);
        assert.deepEqual(interrupts.map(({ name, count }) => [name, count]), [['PWM0', 8]]);
    });

    it('serves each client of a file its whole stream', async () => {
        const run = startCli(['trace', 'serve', swo, '--streams', '1,2', '--port', '0']);
        const ports = await servedPorts(run);
        const got = await Promise.all(
            [...ports, ports[0]].map(async port => [...Buffer.concat(await connect(port, '127.0.0.1').toArray())])
        );
        const { streams } = decode(corpusFile('trace/stm32f105.swo'));
        assert.deepEqual(got, [streams[1], streams[2], streams[1]]);
        assert.equal((await run.stop()).code, 0);
    });
});

describe('boardside trace', () => {
    const scratch = useScratch();
    let elf: string;
    before(async () => elf = await buildFirmware('u8g2'));

    it('cat prints several ports in order, with timestamps', async () => {
        const bytes = [text(0, 'T°\n'), ticks(500), software(1, 4, floatBits(21.5)), ticks(1500), software(2, 1, 9)].flat();
        const { stdout } = await trace(['cat', '-', '-c', '0,%c', '-c', '1,%.2f, %x\\n', '--timestamps', '--clock', '1000'], bytes);
        assert.equal(stdout, '[    0.500000] T°\n[    2.000000] 21.50, 41ac0000\n');
        assert.match((await trace(['cat', '-', '-c', '5,%d'], bytes)).stderr, /Nothing came on port 5. Try -c with port 0, 1, 2/);
    });

    it('cat reads a serial port, shows a prompt at once, and saves what came', async () => {
        const pty = await openPty();
        const run = startCli(['trace', 'cat', pty.path, '--baud', '2000000', '--save', scratch('serial.swo')]);
        await until(() => run.stdout.includes('$ ') || !pty.toHost.write(Buffer.from(text(0, '$ '))));
        const { code, stdout } = await run.stop('SIGINT');
        await pty.unplug();
        assert.equal(code, 0);
        assert.equal((await trace(['cat', scratch('serial.swo')])).stdout, stdout);
    });

    it('cat shows all that a server sent before it closed, and connects again, even to another framing', async () => {
        const sessions = [Buffer.from(text(0, 'one ')), tpiu([[1, text(0, 'two ')]]), Buffer.from(oflow(1, text(0, 'three')))];
        const { server, source } = await listen(client => sessions.length > 0 && client.end(sessions.shift()));
        const run = startCli(['trace', 'cat', source, '-c', '0,%c']);
        await until(() => run.stdout === 'one two three');
        assert.match((await run.stop()).stderr, /closed the connection. Waiting for it to come back[^]*Connected again/);
        server.close();
    });

    it('cat loses nothing to a slow reader, and ends quietly when the pipe closes', async () => {
        const block = Buffer.from(text(0, 'x'.repeat(50_000)));
        const { server, source } = await listen(client => client.end(Buffer.concat(Array(100).fill(block))));
        const whole = await trace(['cat', source, '--no-reconnect']);
        assert.deepEqual([whole.code, whole.stdout.length, whole.stderr], [0, 5_000_000, '']);
        const run = startCli(['trace', 'cat', source]);
        run.child.stdout.once('data', () => run.child.stdout.destroy());
        assert.deepEqual([(await run.ended).code, run.stderr.includes('EPIPE')], [0, false]);
        server.close();
    });

    it('top has rows for sleep and for addresses outside the ELF, and they add up', async () => {
        const [main, shell] = ['main', 'shell_process'].map(name => symbolAddress(elf, name));
        const bytes = [[sample(main), 5], [SLEEP, 8], [sample(0x30000000), 1], [sample(0x30000002), 2], [sample(shell), 4]]
            .flatMap(([packet, count]) => Array(count).fill(packet)).flat();
        const { functions, lines } = await json(['top', '-', '--elf', elf, '--lines'], bytes);
        assert.deepEqual(functions.map(({ name, samples, percent }) => [name, samples, percent]),
            [['(sleep)', 8, 40], ['main', 5, 25], ['shell_process', 4, 20], ['(outside the ELF)', 3, 15]]);
        const [{ file, line }] = addr2line(elf, [main]);
        assert.deepEqual(lines[1], { name: 'main', file, line, samples: 5, percent: 25 });

        binutil('strip', ['-o', scratch('stripped.elf'), elf]);
        assert.match((await trace(['top', '-', '--elf', scratch('stripped.elf')], bytes)).stdout,
            new RegExp(`25.00% +5 +0x${main.toString(16).padStart(8, '0')}`));
    });

    it('top times nested interrupts, times none across an overflow, and writes a timeline', async () => {
        const at = (delta: number, ...packet: Parameters<typeof exception>) => [...exception(...packet), ...ticks(delta)];
        const bytes = [
            at(100, 15, 'enter'),
            at(10, 20, 'enter'),
            at(30, 20, 'exit'),
            at(0, 15, 'return'),
            at(5, 15, 'exit'),
            at(0, 0, 'return'),
            at(55, 15, 'enter'),
            at(7, 15, 'exit'),
            text(0, '<b>\n'),
            ticks(3),
            at(1, 15, 'enter'),
            OVERFLOW,
            at(9000, 15, 'exit')
        ].flat();
        const { interrupts } = await json(['top', '-', '--elf', elf, '--clock', '1000', '--perfetto', scratch('timeline.json')], bytes);
        assert.deepEqual(interrupts, [
            { number: 20, name: 'IRQ 4', count: 1, nesting: 2, totalTicks: 30, shortestTicks: 30, longestTicks: 30 },
            { number: 15, name: 'SysTick', count: 3, nesting: 1, totalTicks: 22, shortestTicks: 7, longestTicks: 15 }
        ]);
        const { traceEvents } = JSON.parse(readFileSync(scratch('timeline.json'), 'utf8'));
        assert.deepEqual(traceEvents.filter(({ ph }) => ph !== 'M').map(({ name, ts, dur }) => [name, ts / 1000, dur && dur / 1000]),
            [['SysTick', 100, 45], ['IRQ 4', 110, 30], ['SysTick', 200, 7], ['<b>', 210, undefined], ['Overflow', 9211, undefined]]);
    });

    it('history prints source, assembly or both, with calls indented and exceptions marked', async () => {
        const demo = new DemoCore().runUntil(20_000);
        const history = async (input, ...args: string[]) => (await trace(['history', '-', '--elf', 'demo', ...args], input)).stdout;
        const [mixed, source, assembly, addresses] = await Promise.all(
            [[], ...['source', 'assembly', 'addresses'].map(format => ['--format', format])].map(args => history(demo, ...args))
        );
        assert.match(
            mixed,
            /\n {12}filter_samples\(\); +\[main_loop thermostat.c:\d+\]\n0x\w{8} {4}bl +#0x8000100\n {14}void filter_samples/
        );
        assert.match(source, /== ADC, at 0x\w{8} ==[^]*== Return from the exception ==/);
        assert.match(assembly, /bne +#0x\w+ {2}\(not taken\)/);
        assert.deepEqual([source.match(/^0x/m), assembly.includes('sum +=')], [null, false]);
        assert.equal(addresses, assembly.match(/^0x\w{8}/gm).map(address => `${address}\n`).join(''));
        assert.equal(await history(decode(demo).streams[2], '--format', 'addresses'), addresses);
        assert.equal(await history(demo, '--format', 'addresses', '--last', '100'), addresses.slice(-1100));
    });

    it('serve passes on the streams of a live source, from their first bytes', async () => {
        const { server, source } = await listen(client =>
            client.write(
                tpiu([
                    [1, text(0, 'hello')],
                    [2, [1, 2, 3]],
                    [1, text(0, ' you')]
                ])
            )
        );
        const run = startCli(['trace', 'serve', source, '--port', '0']);
        const [itm, etm] = await servedPorts(run);
        const cat = startCli(['trace', 'cat', `tcp://127.0.0.1:${itm}`]);
        await until(() => cat.stdout === 'hello you');
        const client = connect(etm, '127.0.0.1');
        assert.deepEqual([...(await once(client, 'data'))[0]], [1, 2, 3]);
        client.destroy();
        await cat.stop();
        await run.stop();
        server.close();
    });

    it('reads a named pipe whose writer is brief, and ends in time with no writer or a silent one', async () => {
        const pipe = scratch('swo.fifo');
        execFileSync('mkfifo', [pipe]);
        const [{ stdout }] = await Promise.all([trace(['cat', pipe]), writeFile(pipe, Buffer.from(text(0, 'brief')))]);
        assert.equal(stdout, 'brief');
        assert.match((await trace(['cat', pipe, '--duration-ms', '50'])).stderr, /No bytes came/);
        const silent = openSync(pipe, 'r+');
        assert.match((await trace(['cat', pipe, '--duration-ms', '50'])).stderr, /No bytes came/);
        closeSync(silent);
    });

    it('the demo source needs no ELF file', async () => {
        const { functions, interrupts } = await json(['top', 'demo', '--duration-ms', '1500']);
        assert.deepEqual(functions.slice(0, 2).map(({ name }) => name), ['filter_samples', 'crc_byte']);
        assert.deepEqual(interrupts.map(({ name }) => name).sort(), ['ADC', 'SysTick', 'UART']);
    });

    it('names the cause and the way out', async () => {
        const [file, { server, port }] = [scratch('my trace.swo'), await listen(() => undefined)];
        writeFileSync(file, Buffer.from(text(0, 'kept')));
        const cases: [string[], number, RegExp][] = [
            [['stats', scratch('none.swo')], 1, /Cannot read .*none.swo: there is no such file/],
            [['stats', scratch()], 1, /it is a folder/],
            [['stats', file, '--save', file], 1, /it is the trace that is being read/],
            [['top', file, '--elf', elf, '--perfetto', file], 1, /it is the trace that is being read/],
            [['stats', file, '--save', '/dev/full'], 1, /the disk is full/],
            [['stats', file, '--framing', 'usb'], 2, /Give one of auto, itm, tpiu, oflow/],
            [['cat', file, '-c', '0,%s'], 2, /"%s" cannot print a number/],
            [['cat', file, '-c', '%c'], 2, /Give a port from 0 to 255, a comma/],
            [['top', file], 2, /Give its ELF file with --elf/],
            [['top', file, '--elf', file], 1, /not an ELF file/],
            [['top', file, '--elf', elf, '--perfetto', scratch('none.json')], 1, /Turn on "exceptions" and "timestamps"/],
            [['history', file, '--elf', elf], 1, /Found no instructions/],
            [['serve', file, '--port', String(port)], 1, /another program uses that port/]
        ];
        for (const [args, exit, cause] of cases) {
            const { code, stderr } = await trace(args);
            assert.match(stderr, cause);
            assert.deepEqual([code, /^ +at /m.test(stderr)], [exit, false], args.join(' '));
        }
        const input = openSync(file, 'r');
        assert.equal(spawnSync(process.execPath, [BOARDSIDE, 'trace', 'stats', '-', '--save', file], { stdio: [input] }).status, 1);
        closeSync(input);
        assert.equal((await trace(['cat', file])).stdout, 'kept');
        server.close();
    });
});
