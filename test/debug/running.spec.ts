import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { symbolAddress } from '../support/firmware';
import { useScratch } from '../support/scratch';
import { until } from '../support/until';
import { Dap, inQemu, useAdapters } from './dap';
import { Build, buildValues } from './firmware/build';

describe('running and stepping, in QEMU', () => {
    const { adapter } = useAdapters();
    const scratch = useScratch();
    let build: Build;
    let dap: Dap;
    const line = (comment: string) => build.at('main.c', comment);
    const laps = async () => Number(await dap.type('laps'));
    before(() => build = buildValues(scratch('values')));
    beforeEach(() => dap = adapter());

    it('stops at main, and steps over, into and out', async () => {
        const entry = await dap.startToStop(inQemu(build));
        assert.deepEqual([entry.reason, entry.function, entry.at], ['entry', 'main', line('first line')]);
        await dap.runTo(line('calls square'));
        const inside = await dap.go('stepIn');
        assert.deepEqual(
            [inside.reason, inside.at, inside.frames.map(frame => frame.name)],
            ['step', line('in square'), ['square', 'lap', 'main']]
        );
        assert.equal((await dap.go('stepOut')).function, 'lap');
        await dap.prints(/It returned 0/);
        assert.deepEqual((await dap.go('next')).at, line('reads source'));
        await dap.go('next');
        assert.deepEqual((await dap.go('next')).at, line('counts the lap'));
    });

    it('continues and pauses, and says what needs a halt', async () => {
        await dap.startToStop(inQemu(build));
        await dap.run();
        await assert.rejects(dap.value('laps'), /running. Pause it first/);
        await until(async () => await laps() > 3);
        assert.deepEqual(dap.unseenStops, []);
        assert.equal((await dap.go('pause')).reason, 'pause');
        assert.equal(await laps(), await laps());
    });

    it('pauses a step in a line that never ends', async () => {
        await dap.startToStop(inQemu(build));
        await dap.runTo(line('never ends'));
        await dap.type('gate_closed = 1');
        for (const step of ['next', 'stepIn']) {
            await dap.send(step, { threadId: 1 });
            const stop = await dap.go('pause');
            assert.deepEqual([stop.reason, stop.at], ['pause', line('never ends')]);
        }
    });

    for (const [step, from, to] of [['next', 'calls the gate', 'counts the lap'], ['next', 'never ends', 'ends the lap']]) {
        it(`finishes a step from "${from}" that a new breakpoint has interrupted`, async () => {
            await dap.startToStop(inQemu(build));
            await dap.runTo(line(from));
            await dap.type('gate_closed = 1');
            await dap.send(step, { threadId: 1 });
            await dap.breakAt(line('first line'));
            await dap.type('gate_closed = 0');
            const stop = await dap.nextStop();
            assert.deepEqual([stop.reason, stop.at], ['step', line(to)]);
        });
    }

    it('says so when the entry point is missing, and goes on from the first instruction', async () => {
        const stop = await dap.startToStop(inQemu(build, { runToEntryPoint: 'app_main' }));
        assert.equal(stop.function, 'reset_handler');
        assert.match(dap.output, /cannot be run to "app_main".*not defined/);
        await dap.runTo(line('first line'));
    });

    it('says so when the entry point is not reached, and can be paused', async () => {
        await dap.start(inQemu(build, { runToEntryPoint: 'on_fault' }));
        await dap.prints(/has not reached "on_fault" after 5 s/);
        assert.equal((await dap.go('pause')).reason, 'pause');
    });

    it('resets the target, running or halted, and keeps the breakpoints', async () => {
        await dap.startToStop(inQemu(build, { postResetCommands: ['echo was reset\\n'] }));
        await dap.run();
        await until(async () => await laps() > 3);
        for (let round = 0; round < 2; round++) {
            const stop = await dap.go('boardside/reset');
            assert.deepEqual([stop.reason, stop.at, await dap.value('laps')], ['entry', line('first line'), '0']);
            await dap.breakAt(line('ends the lap'));
            await dap.go();
            assert.equal(await dap.value('laps'), '1');
        }
        assert.equal(dap.output.match(/was reset/g)?.length, 2);
    });

    it('restarts with the new build\'s symbols and addresses, and its old breakpoints', async () => {
        const first = buildValues(scratch('rebuilt'));
        await dap.startToStop(inQemu(first));
        const before = await dap.value('&laps');
        await dap.breakAt(first.at('main.c', 'ends the lap'));
        const { dataId } = await dap.send('dataBreakpointInfo', { name: 'copy_of_source' });
        await dap.send('setDataBreakpoints', { breakpoints: [{ dataId }] });

        const second = buildValues(first.folder, {
            edit: main => main.replace('source = 11', 'source = 12, more[9] = { 1 }').replace('= source;', '= source + more[1];')
        });
        await dap.go('restart');
        assert.notEqual(await dap.value('&laps'), before);
        assert.equal(parseInt(await dap.value('&laps')), symbolAddress(second.elf, 'laps'));
        await until(async () => (await dap.go()).text === 'copy_of_source changed from 0 to 12');
        assert.deepEqual((await dap.go()).at, second.at('main.c', 'ends the lap'));

        rmSync(second.elf);
        await assert.rejects(dap.send('restart'), /There is no file .*firmware\.elf\. Build the firmware/);
        assert.equal(await dap.value('laps'), '1');
    });

    it('disassembles around an address with its source, and steps and breaks by instruction', async () => {
        await dap.startToStop(inQemu(build));
        await dap.runTo(line('reads source'));
        const pc = dap.stop.frames[0].instructionPointerReference;
        const { instructions } = await dap.send('disassemble', { memoryReference: pc, instructionOffset: -40, instructionCount: 60 });
        assert.equal(instructions.length, 60);
        const [here, next, , later] = instructions.slice(40);
        assert.deepEqual(
            [here.address, here.symbol, { path: instructions[0].location.path, line: here.line }],
            [pc, 'lap', line('reads source')]
        );
        assert.match(here.instruction, /^ldr r\d, \[pc/);
        const start = instructions.find(instruction => instruction.symbol === 'lap');
        assert.deepEqual([Number(start.address), start.instruction], [symbolAddress(build.elf, 'lap'), 'push {r7, lr}']);

        assert.equal((await dap.go('next', { granularity: 'instruction' })).frames[0].instructionPointerReference, next.address);
        await dap.send('setInstructionBreakpoints', { breakpoints: [{ instructionReference: pc, offset: later.address - pc }] });
        const stop = await dap.go();
        assert.deepEqual([stop.reason, stop.frames[0].instructionPointerReference], ['instruction breakpoint', later.address]);

        const edges = await Promise.all([['0x4', -10], ['0xbadc0de0', -5]].map(async ([memoryReference, instructionOffset]) =>
            (await dap.send('disassemble', { memoryReference, instructionOffset, instructionCount: 12 })).instructions));
        assert.deepEqual(edges.map(rows => [rows.length, rows[0].presentationHint]), [[12, 'invalid'], [12, 'invalid']]);
        assert.equal(edges[0][10].address, '0x00000004');
        const fromVectors = await dap.send('disassemble', { memoryReference: '0', instructionCount: 30 });
        assert.ok(fromVectors.instructions.some(instruction => instruction.line === line('in square').line));
    });

    it('runs GDB commands after >, and keeps the editor in step', async () => {
        await dap.startToStop(inQemu(build));
        assert.equal(await dap.type('grid[1][2] * 7'), '42');
        assert.match(await dap.type('> info line lap'), /^Line \d+ of "main.c"/);
        await assert.rejects(dap.type('> nonsense'), /Undefined command: "nonsense"/);
        await assert.rejects(dap.type('> define x'), /takes several lines/);

        await dap.type(`> break ${line('counts the lap').line}`);
        const { reason, breakpoint } = dap.all('breakpoint').at(-1);
        assert.deepEqual([reason, breakpoint.line], ['new', line('counts the lap').line]);
        const continued = dap.all('continued').length;
        await dap.type('> continue');
        assert.deepEqual((await dap.nextStop()).hitBreakpointIds, [breakpoint.id]);
        assert.equal(dap.all('continued').length, continued + 1);
        await dap.type('> n');
        assert.deepEqual((await dap.nextStop()).at, line('never ends'));
        await dap.type('> delete');
        assert.equal(dap.all('breakpoint').at(-1).reason, 'removed');

        await dap.type('> monitor system_reset');
        assert.equal((await dap.nextStop()).function, 'reset_handler');
        await dap.type('>c');
        assert.match(await dap.type('> print/x huge'), /= 0x\w+/);
        await dap.type('> interrupt');
        assert.equal((await dap.nextStop()).reason, 'pause');

        const completions = async (text: string) =>
            (await dap.send('completions', { text, column: text.length + 1 })).targets.map(item => item.label);
        assert.deepEqual([await completions('> info regi'), await completions('1 + packet.l')], [['registers'], ['label', 'level']]);
    });

    it('calls a function in an expression, and pauses one that never returns', async () => {
        await dap.startToStop(inQemu(build));
        assert.equal(await dap.type('square(12)'), '144');
        assert.equal(await dap.type('lap(1)'), 'void');
        assert.deepEqual([await dap.value('laps'), dap.unseenStops], ['1', []]);
        const call = assert.rejects(dap.type('on_fault()'), /signaled while in a function called from GDB/);
        await until(async () => (await dap.send('pause', { threadId: 1 }), dap.unseenStops.length));
        await call;
    });

    it('ends when the user detaches GDB, and says that main has no caller', async () => {
        await dap.startToStop(inQemu(build));
        await assert.rejects(dap.send('stepOut', { threadId: 1 }), /no caller/);
        await dap.type('> detach');
        await dap.ends();
    });

    it('runs without debugging, and shows no stop', async () => {
        await dap.start(inQemu(build, { noDebug: true, rttEnabled: true }), () => dap.breakAt(line('first line')));
        await dap.prints(/booted/);
        assert.deepEqual(dap.unseenStops, []);
    });

    it('takes GDB and QEMU with it when the editor goes away', async () => {
        await dap.start(inQemu(build));
        dap.process.kill();
        await until(() => dap.process.exitCode === 0);
    });
});
