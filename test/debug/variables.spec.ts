import assert from 'node:assert/strict';
import { useScratch } from '../support/scratch';
import { Dap, inQemu, useAdapters } from './dap';
import { Build, buildValues } from './firmware/build';

describe('variables, in QEMU', () => {
    const { adapter } = useAdapters();
    const scratch = useScratch();
    let build: Build;
    let dap: Dap;
    const watch = (expression: string, more = {}) =>
        dap.send('evaluate', { expression, frameId: dap.stop.frames[0].id, context: 'watch', ...more });
    before(() => build = buildValues(scratch('values')));
    beforeEach(() => (dap = adapter()).startToStop(inQemu(build)));

    it('shows bit fields, anonymous unions, enums, strings and 64 bits, each with an expression that gives it again', async () => {
        await dap.runTo(build.at('main.c', 'counts the lap'));
        const locals = await dap.children(await dap.scope('Locals'));
        assert.deepEqual(Object.keys(locals), ['number', 'pointer', 'shadowed', 'squared']);
        const members = await dap.children(locals.pointer);
        const { next, ...plain } = await dap.valuesIn(locals.pointer);
        assert.deepEqual(plain, {
            ready: '1',
            level: '-3',
            word: '305419896',
            low: '22136',
            high: '4660',
            mode: 'MODE_BUSY',
            label: '"25 °C"'
        });
        assert.match(next, /^0x\w+ <last>$/);
        const deep = await dap.children(members.next);
        assert.deepEqual(
            [members.high.evaluateName, deep.label.evaluateName, deep.next.variablesReference],
            ['pointer->high', 'pointer->next->label', 0]
        );

        const globals = await dap.children(await dap.scope('Globals'));
        assert.deepEqual(
            [globals.huge.value, globals.shadowed.value, locals.shadowed.value, globals.never_used],
            ['18446744073709551557', '1', '2', undefined]
        );
        const row = await dap.children((await dap.children(globals.grid))['[1]']);
        assert.deepEqual([row['[2]'].value, row['[2]'].evaluateName], ['6', 'grid[1][2]']);
        for (const { evaluateName, value } of Object.values({ ...globals, ...members })) {
            assert.equal(await dap.value(evaluateName), value);
        }
    });

    it('tells apart two statics of one name in files of one name', async () => {
        const counts: { value: string; evaluateName: string }[] = [];
        for (const side of ['left', 'right']) {
            await dap.runTo(build.at(`${side}/count.c`, 'counts'));
            counts.push((await dap.children(await dap.scope('Statics'))).count);
        }
        assert.deepEqual(counts.map(({ value }) => value), ['100', '200']);
        assert.equal(await dap.value(counts[0].evaluateName), '100');
    });

    it('shows what is optimized out, and the members of a C++ object', async () => {
        await dap.runTo(build.at('optimized.c', 'has lost it'));
        assert.equal((await dap.valuesIn(dap.scope('Locals'))).lost, '<optimized out>');
        await dap.runTo(build.at('shapes.cpp', 'in a method'));
        const locals = await dap.children(await dap.scope('Locals'));
        assert.equal(locals.height.value, '2');
        assert.deepEqual(await dap.valuesIn(locals.this), { corners: '4', width: '30' });
        assert.equal(await dap.value((await dap.children(locals.this)).corners.evaluateName), '4');
    });

    it('pages an array of 100,000 elements', async () => {
        await dap.go('next');
        const samples = await watch('samples');
        assert.equal(samples.indexedVariables, 100_000);
        assert.deepEqual(await dap.valuesIn(samples, { filter: 'indexed', start: 99_998, count: 100 }), {
            '[99998]': "0 '\\000'",
            '[99999]': "42 '*'"
        });
        assert.equal(Object.keys(await dap.children(samples)).length, 1001);
    });

    it('shows hex or decimal', async () => {
        assert.equal((await watch('huge', { format: { hex: true } })).result, '0xffffffffffffffc5');
        assert.equal(await dap.value('source'), '11');
        await dap.send('boardside/setHex', { hex: true });
        assert.deepEqual([await dap.value('source'), (await dap.valuesIn(watch('packet'))).word], ['0xb', '0x12345678']);
        await dap.runTo(build.at('main.c', 'counts the lap'));
        assert.equal((await dap.valuesIn(dap.scope('Locals'))).shadowed, '0x2');
        assert.equal((await dap.go('next')).at.line, build.at('main.c', 'never ends').line);
        assert.equal(
            (await dap.send('disassemble', { memoryReference: '0x100', instructionCount: 2 })).instructions[0].address,
            '0x00000100'
        );
    });

    it('sets variables, members, elements and registers', async () => {
        await dap.runTo(build.at('main.c', 'calls square'));
        const set = async (parent, name: string, value: string) =>
            (await dap.send('setVariable', { variablesReference: (await parent).variablesReference, name, value })).value;
        assert.equal(await set(dap.scope('Locals'), 'number', '3 * 3'), '9');
        assert.equal(await set(watch('packet'), 'level', '-16'), '-16');
        assert.equal(await set(watch('packet'), 'label', '"new"'), '"new"');
        assert.equal(await set(watch('packet'), 'mode', 'MODE_IDLE'), 'MODE_IDLE');
        assert.equal(await set(watch('samples'), '[70000]', '65'), '65 \'A\'');
        assert.equal(await set(dap.scope('Registers'), 'r9', '255'), '0xff');
        assert.equal((await dap.send('setExpression', { expression: 'huge', value: '9007199254740993' })).value, '9007199254740993');
        await assert.rejects(set(dap.scope('Locals'), 'number', 'many'), /No symbol "many"/);
        await dap.go('next');
        assert.deepEqual([await dap.value('squared'), await dap.value('packet.ready')], ['81', '1']);
        const registers = await dap.valuesIn(dap.scope('Registers'));
        assert.deepEqual(
            [registers.r9, registers.pc, Object.keys(registers).length],
            ['0x000000ff', dap.stop.frames[0].instructionPointerReference, 17]
        );
    });

    it('evaluates hovers and copies without side effects, and says what is wrong with an expression', async () => {
        assert.equal((await watch('packet.next->label', { context: 'hover' })).result, '"last"');
        assert.equal((await watch('grid', { context: 'clipboard' })).result, '{{1, 2, 3}, {4, 5, 6}}');
        for (const expression of ['source++', 'source = 1', 'square(2)']) {
            await assert.rejects(watch(expression, { context: 'hover' }), /could change the target/);
        }
        await assert.rejects(watch('nothing'), /No symbol "nothing" in current context/);
        await assert.rejects(watch('*(int *)0xbadc0de0'), /Cannot access memory at address 0xbadc0de0/);
        await assert.rejects(watch('source\n-gdb-exit'), /No symbol "gdb"/);
        assert.equal((await dap.valuesIn(watch('(struct packet *)0xbadc0de0'))).word, '<unreadable>');
        const stale = await watch('packet');
        await dap.go('next');
        await assert.rejects(dap.children(stale), /moved on/);
    });
});
