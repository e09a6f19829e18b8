import assert from 'node:assert/strict';
import { symbolAddress } from '../support/firmware';
import { useScratch } from '../support/scratch';
import { until } from '../support/until';
import { inQemu, useAdapters } from './dap';
import { Build, buildValues } from './firmware/build';
import { startProbe } from './stand-ins/probe';

describe('memory and CPU time', () => {
    const { adapter, stopLater } = useAdapters();
    const scratch = useScratch();
    let build: Build;
    const withClock = (main: string) => main.replace('int shadowed = 1;', 'int shadowed = 1;\nunsigned SystemCoreClock = 64000000;')
        .replace('optimized(shadowed)', 'optimized(shadowed + SystemCoreClock)');
    before(() => build = buildValues(scratch('values'), { edit: withClock }));

    for (const [server, halts] of [['QEMU', false], ['the probe', true]] as const) {
        it(`reads and writes by address or expression, halted or running, through ${server}`, async () => {
            const dap = adapter();
            await dap.startToStop(
                halts ? { executable: build.elf, port: stopLater(await startProbe({ transport: 'tcp' })).port } : inQemu(build)
            );
            const read = async (memoryReference: string, count: number, offset = 0) =>
                Buffer.from((await dap.send('readMemory', { memoryReference, count, offset })).data, 'base64');
            assert.deepEqual([(await read('grid', 4, 20)).readInt32LE(), (await read('packet', 4, 4)).readUInt32LE()], [6, 0x12345678]);
            await assert.rejects(read('nothing', 4), /No symbol "nothing"/);
            await assert.rejects(read('0', 2 ** 30), /at most/);
            await dap.send('writeMemory', { memoryReference: '&source', data: btoa('\x07') });
            assert.equal(await dap.value('source'), '7');

            await dap.run();
            await dap.send('writeMemory', { memoryReference: String(symbolAddress(build.elf, 'source')), data: btoa('\x09') });
            await until(async () => (await read('&copy_of_source', 1))[0] === 9);
            assert.equal((await dap.send('boardside/readSpans', { spans: [] })).halts, halts);
            const { variables } = await dap.send('boardside/variablesIn', { address: symbolAddress(build.elf, 'grid') + 1, length: 2 });
            assert.deepEqual([variables.map(({ name, size }) => [name, size]), dap.unseenStops], [[['grid', 24]], []]);
        });
    }

    it('tells what cannot be read, on both sides of a gap', async () => {
        const dap = adapter();
        await dap.startToStop({ executable: build.elf, port: stopLater(await startProbe({ transport: 'tcp' })).port });
        const outcomes = await Promise.all(
            ['0x2001fff4', '0x1ffffd08'].map(memoryReference => dap.send('readMemory', { memoryReference, count: 1024 }))
        );
        assert.deepEqual(outcomes.map(({ data, unreadableBytes }) => [atob(data).length, unreadableBytes]), [[12, 1012], [0, 760]]);
        const spans = [0x1ffffffc, 0x20000000].map(address => ({ address, length: 4 }));
        assert.deepEqual((await dap.send('boardside/readSpans', { spans })).values.map(value => value === null), [true, false]);
    });

    it('counts from zero at the first stop, across an overflow, and keeps the last five stops', async () => {
        const probe = stopLater(await startProbe({ transport: 'tcp', hasCycleCounter: true }));
        const dap = adapter();
        const time = () => dap.all('boardside/cpuTime').at(-1);
        const stepFor = async (cycles: number) => {
            probe.addCycles(cycles);
            await dap.go('next');
        };
        await dap.startToStop({ executable: build.elf, port: probe.port, __ide: {} }, () => probe.addCycles(0xffff_0000));
        assert.deepEqual(time().total, { cycles: 0, seconds: 0 });
        await stepFor(64_000_000);
        assert.deepEqual(time().total, { cycles: 64_000_000, seconds: 1 });
        await dap.type('SystemCoreClock = 1000000');
        for (const cycles of [4e9, 4e9, 1, 2]) {
            await stepFor(cycles);
        }
        assert.deepEqual([time().total.cycles, Math.round(time().total.seconds)], [8_064_000_003, 8001]);
        assert.deepEqual(time().stops.map(({ sinceLast }) => sinceLast.cycles), [64_000_000, 4e9, 4e9, 1, 2]);
        assert.match(time().stops[0].where, /^main at main.c:\d+$/);
        await dap.send('boardside/cpuTime', { reset: true });
        await stepFor(500);
        assert.deepEqual(time().total, { cycles: 500, seconds: 0.0005 });
    });

    it('gives no time for a core with no counter', async () => {
        const dap = adapter();
        await dap.startToStop(inQemu(build, { __ide: {} }));
        assert.deepEqual(dap.all('boardside/cpuTime'), [{ stops: [] }]);
    });
});
