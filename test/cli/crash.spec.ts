import assert from 'node:assert/strict';
import { once } from 'node:events';
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FirmwareTerminal } from '../firmware/firmware-terminal';
import { jsonEvents, runCli, startCli } from '../support/cli';
import { corpusPath, describeWithCorpus } from '../support/corpus';
import { addr2line, binutil, buildFirmware, symbolAddress } from '../support/firmware';
import { startFirmware } from '../support/qemu';
import { until } from '../support/until';

const hex = address => `0x${address.toString(16)}`;
const lrLine = lr => `E: r3/a4:  0x00000000 r12/ip:  0x00000000 r14/lr:  0x${lr.toString(16).padStart(8, '0')}\n`;
const pcLine = pc => `E: Faulting instruction address (r15/pc): 0x${pc.toString(16).padStart(8, '0')}\n`;
const crashesIn = stdout => jsonEvents(stdout).filter(event => event.type === 'crash').map(event => event.frames);

function frameOf(elf, address, instruction = address) {
    const [{ function: name, file, line }] = addr2line(elf, [instruction]);
    return { address: hex(address), function: name, file, line };
}

function textOf(...where) {
    const frame = frameOf(...where);
    return `${frame.address} in ${frame.function} at ${frame.file}:${frame.line}`;
}

describe('crashes on the command line', () => {
    let elf, main, folder;
    before(async () => {
        elf = await buildFirmware('dwarf5-Os', 'DWARF=5', 'OPT=-Os');
        main = symbolAddress(elf, 'main');
        folder = mkdtempSync(join(tmpdir(), 'boardside-crash-'));
    });
    after(() => rmSync(folder, { recursive: true }));

    it('decodes the firmware\'s fault in QEMU as addr2line does', async () => {
        const firmware = await startFirmware();
        const terminal = new FirmwareTerminal(firmware.pty);
        try {
            const report = await terminal.type('fault\r', 'Halting system');
            assert.match(report, /BUS FAULT.*BFAR Address: 0xbadc0de0.*>>> ZEPHYR FATAL ERROR 25: /s);
            const [pc, lr] = [/pc\): (\w+)/, /lr: +(\w+)/].map(pattern => Number(pattern.exec(report)[1]));
            const [frames] = crashesIn((await runCli(['decode', '-', '--json', '--elf', firmware.elf], report)).stdout);
            assert.deepEqual(frames, [frameOf(firmware.elf, pc), frameOf(firmware.elf, lr, lr - 3)]);
            assert.deepEqual(frames.map(frame => frame.function), ['read_sensor', 'average_reading']);
        } finally {
            await terminal.close();
            await firmware.stop();
        }
    });

    it('prints the frames after the fault\'s lines, with LR stepped back into the call', async () => {
        const lr = symbolAddress(elf, 'text_equal') + 1;
        const fault = `${lrLine(lr)}${pcLine(main)}E: >>> ZEPHYR FATAL ERROR 0: CPU exception on CPU 0\nE: Halting system\n`;
        assert.notEqual(frameOf(elf, lr, lr - 3).function, 'text_equal');
        assert.equal((await runCli(['decode', '-', '--elf', elf], `${fault}booting\n`)).stdout,
            `${fault}    #0 ${textOf(elf, main)}\n    #1 ${textOf(elf, lr, lr - 3)}\nbooting\n`);
        assert.equal((await runCli(['decode', '-'], fault)).stdout, fault);
    });

    it('explains code addresses in other lines, and no other numbers', async () => {
        const line = `I: callback ${hex(main + 1)} on 0x20000000, flags 0x00000008, id ${hex(main)}00000000\n`;
        assert.equal((await runCli(['decode', '-', '--elf', elf], line)).stdout, `${line}    ${textOf(elf, main + 1, main)}\n`);
    });

    it('makes no frame of EXC_RETURN, or of another fault\'s LR', async () => {
        const log = lrLine(0xfffffffd) + pcLine(0x100) + lrLine(0x301) + pcLine(0x200) + pcLine(0x400) +
            lrLine(0x301) + 'other\n'.repeat(40) + pcLine(0x500);
        assert.deepEqual(crashesIn((await runCli(['decode', '-', '--json'], log)).stdout).map(frames => frames.map(frame => frame.address)),
            [['0x100'], ['0x200', '0x301'], ['0x400'], ['0x500']]);
    });

    it('gives addresses alone for a stripped file, and says why', async () => {
        binutil('strip', [elf, '-o', join(folder, 'stripped.elf')]);
        const { stdout, stderr } = await runCli(['decode', '-', '--json', '--elf', join(folder, 'stripped.elf')], pcLine(main));
        assert.deepEqual(crashesIn(stdout), [[{ address: hex(main) }]]);
        assert.match(stderr, /has no source lines\. Build it with -g/);
    });

    for (const verb of [['decode', '-'], ['monitor', '--device', 'demo']]) {
        it(`${verb[0]} fails at once without its ELF file`, async () => {
            const { code, stdout, stderr } = await runCli([...verb, '--elf', join(folder, 'none.elf')], 'line\n');
            assert.deepEqual([code, stdout], [1, '']);
            assert.match(stderr, /^boardside: Cannot read .*none\.elf: there is no such file/);
        });
    }

    it('reads the ELF file again when it is rebuilt during monitor', async () => {
        const rebuilt = await buildFirmware('dwarf4-O0', 'DWARF=4', 'OPT=-O0');
        assert.notDeepEqual(frameOf(rebuilt, main), frameOf(elf, main));
        const watched = join(folder, 'watched.elf');
        copyFileSync(elf, watched);
        const server = createServer().listen(0, '127.0.0.1');
        await once(server, 'listening');
        const run = startCli(['monitor', '--device', `tcp://127.0.0.1:${server.address().port}`, '--json', '--elf', watched]);
        try {
            const [device] = await once(server, 'connection');
            device.on('error', () => undefined);
            const crash = () => {
                const count = crashesIn(run.stdout).length;
                device.write(pcLine(main));
                return until(() => crashesIn(run.stdout)[count]);
            };
            assert.deepEqual(await crash(), [frameOf(elf, main)]);
            writeFileSync(watched, '\x7fELF');
            assert.deepEqual(await crash(), [{ address: hex(main) }]);
            await until(() => run.stderr.includes('it is truncated'));
            copyFileSync(rebuilt, watched);
            assert.deepEqual(await crash(), [frameOf(rebuilt, main)]);
        } finally {
            await run.stop();
            server.close();
        }
    });
});

describeWithCorpus('a real Zephyr fault', () => {
    it('is a crash event, with addresses alone when there is no ELF file', async () => {
        const { stdout } = await runCli(['decode', corpusPath('zephyr/fault.bin'), '--json']);
        assert.deepEqual(crashesIn(stdout), [[{ address: '0xa9c' }, { address: '0xab3' }]]);
    });
});
