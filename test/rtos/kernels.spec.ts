import assert from 'node:assert/strict';
import { Dap, inQemu, useAdapters } from '../debug/dap';
import { buildThreads } from '../debug/firmware/build';
import { useScratch } from '../support/scratch';
import { Variant, at, buildKernel } from './firmware';

const FREERTOS: Variant = { kernel: 'freertos', layout: 'R4_R11' };
const RTX5: Variant = { kernel: 'rtx5', layout: 'R4_R11', defines: { FLOATS_FIRST: 1 } };
const EMBOS: Variant = { kernel: 'embos', layout: 'OTHER,R4_R11,EXC_RETURN' };

describe('the threads of an RTOS', () => {
    const { adapter } = useAdapters();
    const scratch = useScratch();
    let dap: Dap;
    beforeEach(() => dap = adapter());

    const report = () => dap.send('boardside/rtos');
    const names = async () => (await dap.threads()).map(({ name }) => name);
    const stackOf = async (name: string) => (await report()).threads.find(thread => thread.name === name).stack;
    const start = (variant: Variant, more = {}) => dap.startToStop({ ...buildKernel(scratch('firmware.elf'), variant), ...more });
    const change = async (assignment: string) => {
        await dap.type(assignment);
        await dap.go('stepIn', { granularity: 'instruction' });
    };

    async function runAll(variant: Variant, more = {}) {
        await start(variant, more);
        await dap.runTo(at('all have run'));
    }

    async function checkSensor({ fpu }: Variant) {
        const frames = await dap.stack((await report()).threads[0].id);
        assert.deepEqual([frames.map(({ name }) => name), frames[1]?.line], [['become', 'sensor'], at('sensor waits').line]);
        assert.deepEqual(await dap.valuesIn(dap.scope('Locals', frames[1])), { token: '1234', ...fpu && { gain: '2.5' } });
    }

    for (const [kernel, rtos, variant, waits, circle] of [
        ['FreeRTOS', 'freertos', { ...FREERTOS, layout: 'R4_R11,EXC_RETURN' }, ['blocked for ever', 'blocked', 'blocked for ever'],
            'blocks[0].xStateListItem.pxNext = &blocks[0].xStateListItem'],
        ['RTX5', 'RTX', RTX5, ['blocked for ever on a semaphore', 'blocked on a delay', 'blocked for ever on thread flags'],
            'blocks[0].delay_next = &blocks[0]'],
        ['embOS', 'Auto', EMBOS, ['blocked for ever on a semaphore', 'blocked on a delay', 'blocked for ever on a task event'],
            'blocks[3].pNext = &blocks[1]']
    ] as const) {
        it(`are read from ${kernel}, from before its start until its list is damaged`, async () => {
            const withFpu = { ...variant, fpu: true };
            await start(withFpu, { rtos });
            assert.deepEqual(await names(), ['Core (no threads: the kernel has not started)']);
            await dap.runTo(at('all have run'));
            assert.deepEqual(await names(), [
                `sensor (${waits[0]}, priority 6)`,
                `sleeper (${waits[1]}, priority 5)`,
                `listener (${waits[2]}, priority 4)`,
                'parked (suspended, priority 3)',
                '<b>hungry (ready, priority 1)',
                'worker (running, priority 1)'
            ]);
            await checkSensor(withFpu);

            const { threads, ...rest } = await report();
            assert.deepEqual(rest, { kernel, notes: [] });
            assert.deepEqual(threads.map(({ stack }) => stack.risk), [undefined, undefined, undefined, undefined, 'near', undefined]);
            const free = Number(await dap.value('(tasks[4].context - tasks[4].stack) * 4'));
            assert.deepEqual(threads[4].stack, { size: 1024, free, untouched: 40, risk: 'near' });
            assert.equal(threads[5].stack.free, Number(await dap.value('(char *)$sp - (char *)tasks[5].stack')));
            await dap.type('tasks[1].stack[0] = 0');
            assert.equal((await stackOf('sleeper')).risk, 'overflowed');

            await change(circle);
            assert.deepEqual(await names(), ['Core (no threads: the kernel\'s list of them is damaged)']);
            assert.deepEqual((await report()).notes, ['The threads are not shown: the kernel\'s list of them is damaged.']);
        });
    }

    for (const [port, variant] of Object.entries<Variant>({
        'FreeRTOS for CM0': { ...FREERTOS, layout: 'EXC_RETURN,R4_R11' },
        'FreeRTOS for ARMv8-M': { ...FREERTOS, layout: 'OTHER,EXC_RETURN,R4_R11', fpu: true },
        'FreeRTOS with the older MPU port': { ...FREERTOS, layout: 'OTHER,R4_R11', defines: { MPU: 1 } },
        'FreeRTOS with the newer MPU port': { ...FREERTOS, layout: 'OTHER,R4_R11,EXC_RETURN,PSP,FRAME', defines: { MPU: 2 } },
        'embOS with a layout of its own': { ...EMBOS, layout: `${EMBOS.layout},OTHER`, defines: { STACK_LIMIT: 1 } }
    })) {
        it(`have a call stack in ${port}`, async () => {
            await runAll(variant);
            await checkSensor(variant);
        });
    }

    it('come with the options for what a plain FreeRTOS does not keep, and with no call stack from a damaged context', async () => {
        await runAll({ ...FREERTOS, defines: { PAINT: 0, SIZES: 0 } });
        await checkSensor(FREERTOS);
        assert.deepEqual(Object.keys(await stackOf('sensor')), ['free']);
        assert.match((await report()).notes.join(), /configRECORD_STACK_HIGH_ADDRESS.*INCLUDE_uxTaskGetStackHighWaterMark/);

        await dap.type('blocks[1].xEventListItem.pxContainer = &xPendingReadyList');
        await change('blocks[0].pxTopOfStack = blocks[0].pxStack - 4');
        const [sensor, sleeper] = (await report()).threads;
        assert.deepEqual([sensor.stack, sleeper.state], [{ free: -16, risk: 'overflowed' }, 'ready']);
        await assert.rejects(dap.stack(sensor.id), /There is no call stack for sensor/);
    });

    it('have no more than their share of a large stack scanned', async () => {
        await runAll(FREERTOS);
        await dap.send('writeMemory', { memoryReference: '0x20008000', data: Buffer.alloc(0x6000, 0xa5).toString('base64') });
        await dap.type('blocks[0].pxStack = 0x20008000, blocks[0].pxTopOfStack = 0x2000f000, blocks[0].pxEndOfStack = 0x2000fffc');
        assert.deepEqual(await stackOf('sensor'), { size: 0x8000, free: 0x7000, untouched: 21844, partial: true });
    });

    it('have the core beside them while embOS idles, and no figures in its release library', async () => {
        await runAll({ ...EMBOS, defines: { SIZES: 0 } });
        await change('OS_Global.pCurrentTask = 0');
        const [core, first] = await dap.threads();
        assert.deepEqual([core.name, core.id], ['Core', dap.stop.threadId]);
        assert.match(first.name, /^0x2000[\da-f]{4} \(blocked/);
        const { threads, notes } = await report();
        assert.deepEqual(threads[0].stack, {});
        assert.match(notes.join(), /OS_SUPPORT_TRACKNAME.*OS_SUPPORT_STACKCHECK/);
    });

    it('have their stacks measured in Zephyr, also from within an interrupt', async () => {
        const build = buildThreads();
        await dap.startToStop(inQemu(build));
        await dap.runTo(build.at('main.c', 'crunching'));
        await dap.runTo(build.at('scheduler.c', 'in an interrupt'));
        const { threads, notes } = await report();
        assert.deepEqual([threads.length, threads.find(({ current }) => current).name, notes], [6, 'cruncher', []]);
        for (const { name, stack: { size, free, untouched, risk } } of threads) {
            assert.ok(size === 1024 && free < size && untouched <= free && untouched > 800 && !risk, name);
        }
    });
});
