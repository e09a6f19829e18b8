import assert from 'node:assert/strict';
import { constants, existsSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { Socket } from 'node:net';
import { dirname } from 'node:path';
import { Dap, inQemu, useAdapters } from '../debug/dap';
import { buildFirmware, symbolAddress } from '../support/firmware';
import { useScratch } from '../support/scratch';
import { until } from '../support/until';

describe('swoConfig in QEMU', () => {
    const { adapter, stopLater } = useAdapters();
    const scratch = useScratch();
    let elf: string;
    const traced = (more = {}) => inQemu({ elf }, { swoConfig: { enabled: true }, __ide: {}, ...more });
    const pipeOf = (dap: Dap) => dap.all('boardside/trace').at(-1).source.replace('qemu-log:', '');
    const lineOf = (address: number) => `/${address.toString(16).padStart(8, '0')}/`;
    before(async () => elf = await buildFirmware('swo-config'));

    function read(path: string) {
        const socket = new Socket({ fd: openSync(path, constants.O_RDWR | constants.O_NONBLOCK), writable: false });
        const reader = stopLater({ text: '', stop: () => socket.destroy() });
        socket.setEncoding('latin1').on('data', text => reader.text += text);
        return reader;
    }

    it('logs each instruction from the first, through breakpoints, steps, a reset and a restart', async () => {
        const dap = adapter();
        let log;
        await dap.startToStop(traced(), () => log = read(pipeOf(dap)));
        const first = pipeOf(dap);
        assert.deepEqual(dap.all('boardside/trace'),
            [{ source: `qemu-log:${first}`, etm: 'etm4', profile: true, elf, sourceFileMap: {}, ports: [] }]);
        const entry = readFileSync(elf).readUInt32LE(24) & ~1;
        await until(() => log.text.includes(lineOf(symbolAddress(elf, 'main'))));
        const [one, two] = [...log.text.matchAll(/^Trace .*?\[\w+\/(\w+)/gm)].map(([, pc]) => parseInt(pc, 16));
        assert.ok(one === entry && two > one && two <= one + 4, log.text.slice(0, 400));

        const { line } = dap.stop.at;
        assert.notEqual((await dap.go('next')).at.line, line);
        await dap.send('setFunctionBreakpoints', { breakpoints: [{ name: 'systick_handler' }] });
        assert.equal((await dap.go()).function, 'systick_handler');
        await until(() => /exception 15/.test(log.text));
        await dap.send('setFunctionBreakpoints', { breakpoints: [] });

        assert.equal((await dap.go('boardside/reset')).function, 'main');
        assert.equal(dap.all('boardside/trace').length, 1);
        const restarted = dap.go('restart');
        await until(() => pipeOf(dap) !== first);
        const second = read(pipeOf(dap));
        assert.equal((await restarted).function, 'main');
        await until(() => second.text.includes(lineOf(entry)));
        await dap.close();
        assert.deepEqual([first, pipeOf(dap)].filter(path => existsSync(dirname(path))), []);
    });

    it('runs and ends while nobody reads, and logs for a reader that comes late', async () => {
        const dap = adapter();
        await dap.startToStop(traced());
        await dap.send('setFunctionBreakpoints', { breakpoints: [{ name: 'systick_handler' }] });
        await dap.go();
        const log = read(pipeOf(dap));
        await dap.go('next');
        await until(() => log.text.includes('systick_handler'));
        log.stop();
        await dap.send('setFunctionBreakpoints', { breakpoints: [] });
        await dap.run();
        assert.equal((await dap.go('pause')).reason, 'pause');
    });

    it('asks QEMU 8.1 in its own words', async () => {
        const serverpath = scratch('qemu');
        writeFileSync(serverpath, '#!/bin/sh\n[ "$1" = --version ] && echo "QEMU emulator version 8.1.0" || echo "$@"\n', { mode: 0o755 });
        await assert.rejects(adapter().open(traced({ serverpath })), /-accel tcg,one-insn-per-tb=on (?!.*-singlestep).*-d exec/);
    });

    it('debugs without trace in another editor, or where the log is taken', async () => {
        for (const [more, note] of [
            [{ __ide: undefined }, /no trace: QEMU has no trace hardware/],
            [{ serverArgs: ['-d', 'guest_errors'] }, /no trace.*Remove -d and -D/]
        ] as const) {
            const dap = adapter();
            await dap.startToStop(traced(more));
            assert.match(dap.output, note);
            assert.deepEqual(dap.all('boardside/trace'), []);
        }
    });
});
