import assert from 'node:assert/strict';
import { until } from '../support/until';
import { Dap, inQemu, useAdapters } from './dap';
import { buildThreads } from './firmware/build';
import { startProbe } from './stand-ins/probe';

describe('Zephyr\'s threads and faults', () => {
    const { adapter, stopLater } = useAdapters();
    let dap: Dap;
    const names = async () => (await dap.threads()).map(thread => thread.name);
    const stackOf = async (name: string) => dap.stack((await dap.threads()).find(thread => thread.name.startsWith(name)).id);
    const frameOf = async (thread: string, name: string) => (await stackOf(thread)).find(frame => frame.name === name);
    const localsOf = async (thread: string, name: string) => dap.valuesIn(dap.scope('Locals', await frameOf(thread, name)));
    const runUntilAllHaveRun = async build => {
        await dap.breakAt({ ...build.at('main.c', 'heartbeat'), condition: 'crunched > 0' });
        await dap.go();
        await dap.clearBreakpoints(dap.stop.at.path);
    };
    beforeEach(() => dap = adapter());

    const servers = {
        'QEMU': async (build, machine: string) => inQemu(build, { machine }),
        'the probe': async (build, machine: string) => ({
            type: 'bmp-debug',
            executable: build.elf,
            runToEntryPoint: 'main',
            rtos: 'zEPHYR',
            port: stopLater(await startProbe({ transport: 'tcp', machine })).port
        })
    };
    for (const [server, configurationFor] of Object.entries(servers)) {
        for (const fpu of [false, true]) {
            it(`lists each thread with its own stack and locals, through ${server}${fpu ? ', with the FPU' : ''}`, async () => {
                const build = buildThreads(`FPU=${Number(fpu)}`);
                const entry = await dap.startToStop(await configurationFor(build, fpu ? 'mps2-an386' : 'mps2-an385'));
                assert.equal((await dap.threads()).find(thread => thread.id === entry.threadId).name, 'main (running, priority 0)');
                await runUntilAllHaveRun(build);
                assert.deepEqual((await names()).filter(name => !name.startsWith('blinker')).sort(), [
                    'cruncher (ready, priority 10)',
                    'idle (ready, priority 15)',
                    'main (running, priority 0)',
                    'parked (suspended, priority 7)',
                    'sensor (pending, priority -2)'
                ]);
                const registers = await dap.valuesIn(dap.scope('Registers'));

                assert.equal((await frameOf('sensor', 'wait_for_sample')).line, build.at('main.c', 'sensor waits').line);
                assert.deepEqual(await localsOf('sensor', 'wait_for_sample'), { channel: '3', attempts: '7', token: '24301' });
                assert.deepEqual(await localsOf('sensor', 'sensor_thread'), { calibration: '1234', ...fpu && { gain: '2.5' } });
                assert.deepEqual(await localsOf('cruncher', 'crunch'), { signature: String(0xc0ffee42), ...fpu && { scale: '0.75' } });
                assert.equal((await frameOf('cruncher', 'cruncher_thread')).line, build.at('main.c', 'cruncher calls').line);
                assert.match(await dap.type('> bt', (await stackOf('parked'))[0]), /parked_thread/);
                assert.deepEqual(await dap.valuesIn(dap.scope('Registers')), registers);

                const crunch = await frameOf('cruncher', 'crunch');
                await assert.rejects(dap.type('heartbeat()', crunch), /may-call-functions/);
                await assert.rejects(
                    dap.send('next', { threadId: (await dap.threads()).find(({ name }) => /sensor/.test(name)).id }),
                    /not on the core/
                );
                await dap.send('setVariable', { ...await dap.scope('Locals', crunch), name: 'signature', value: '77' });
                await dap.runTo(build.at('main.c', 'crunching'));
                assert.equal(await dap.value('signature'), '77');
            });
        }

        for (const [kind, comment, meaning] of [
            [1, 'bus fault', /^BusFault in crash at .*\nA read or write at 0x3ffffff0 caused a bus error \(CFSR.PRECISERR\)/],
            [2, 'divide by zero', /^UsageFault in crash at .*\nAn integer was divided by zero/],
            [3, 'undefined instruction', /The instruction is undefined/]
        ] as const) {
            it(`explains "${comment}" in a thread and shows its line, through ${server}`, async () => {
                const build = buildThreads();
                await dap.startToStop(await configurationFor(build, 'mps2-an385'), () =>
                    dap.send('setExceptionBreakpoints', { filters: ['faults'] })
                );
                await dap.type(`crash_kind = ${kind}`);
                const { reason, threadId, frames } = await dap.go();
                assert.equal(reason, 'exception');
                assert.match((await dap.send('exceptionInfo', { threadId })).description, meaning);
                const [culprit, caller] = frames.filter(frame => !frame.presentationHint);
                assert.deepEqual({ path: culprit.source.path, line: culprit.line }, build.at('crash.c', comment));
                assert.deepEqual([caller.name, await dap.value('kind', culprit)], ['blinker_thread', String(kind)]);
                assert.equal((await dap.go('stepIn', { granularity: 'instruction' })).reason, 'step');
            });
        }
    }

    it('explains a fault whose handler has run on, when the target is paused', async () => {
        const build = buildThreads();
        await dap.startToStop(inQemu(build));
        await dap.type('crash_kind = 2');
        await dap.run();
        await until(async () => /arch_system_halt/.test(await dap.type('$pc')));
        const { text } = await dap.go('pause');
        assert.match(text, new RegExp(`UsageFault in crash at src/crash.c:${build.at('crash.c', 'divide by zero').line}`));
    });

    it('shows the thread that an interrupt has cut into', async () => {
        const build = buildThreads();
        await dap.startToStop(inQemu(build));
        await runUntilAllHaveRun(build);
        await dap.breakAt({ ...build.at('scheduler.c', 'in an interrupt'), condition: '_kernel.cpus[0].current->base.prio == 10' });
        await until(async () => (await dap.go()).frames.some(frame => frame.name === 'crunch'));
        assert.deepEqual(
            dap.stop.frames.slice(0, 4).map(frame => frame.name),
            ['sys_clock_isr', '<exception>', 'crunch', 'cruncher_thread']
        );
        assert.equal(await dap.value('signature', dap.stop.frames[2]), String(0xc0ffee42));
    });

    it('steps over a sleep, during which other threads run', async () => {
        const build = buildThreads();
        const { threadId } = await dap.startToStop(inQemu(build));
        await dap.runTo(build.at('main.c', 'main sleeps'));
        const stop = await dap.go('next');
        assert.deepEqual([stop.threadId, stop.at], [threadId, build.at('main.c', 'main calls')]);
    });

    it('shows one thread and a note before the kernel starts, also with the last run\'s list in RAM', async () => {
        const build = buildThreads();
        await dap.startToStop(inQemu(build, { breakAfterReset: true }));
        assert.deepEqual(await names(), ['Core (no threads: the kernel has not started)']);
        await runUntilAllHaveRun(build);
        await dap.go('boardside/reset');
        await dap.go('next');
        assert.deepEqual(await names(), ['Core (no threads: the kernel has not started)']);
        await runUntilAllHaveRun(build);
        await dap.type('> monitor system_reset');
        assert.deepEqual(await names(), ['Core (no threads: the kernel has not started)']);
    });

    it('shows one thread and a note for a list that is circular or wild', async () => {
        await dap.startToStop(inQemu(buildThreads()));
        for (const next of ['_kernel.threads', '0xbadc0de0', '3']) {
            await dap.type(`_kernel.threads->next_thread = (struct k_thread *)${next}`);
            await dap.go('stepIn', { granularity: 'instruction' });
            assert.match((await names()).join(), /^Core \(no threads: the kernel's list of them is damaged[^)]*\)$/);
            assert.ok(dap.stop.frames.some(frame => frame.name === 'main'));
        }
    });

    it('names the option that exports the threads', async () => {
        await dap.startToStop(inQemu(buildThreads('THREAD_INFO=0')));
        await dap.go('next');
        assert.equal(dap.output.match(/set CONFIG_DEBUG_THREAD_INFO=y/g)?.length, 1);
    });
});
