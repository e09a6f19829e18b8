import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { useScratch } from '../support/scratch';
import { until } from '../support/until';
import { Dap, inQemu, useAdapters } from './dap';
import { Build, buildValues } from './firmware/build';

describe('breakpoints, in QEMU', () => {
    const { adapter } = useAdapters();
    const scratch = useScratch();
    let build: Build;
    let dap: Dap;
    const line = (comment: string, more = {}) => ({ ...build.at('main.c', comment), ...more });
    const lapsAtStops = async (count: number) => {
        const laps: number[] = [];
        while (laps.length < count) {
            await dap.go();
            laps.push(Number(await dap.value('laps')));
        }
        return laps;
    };
    before(() => build = buildValues(scratch('prüf "ordner" é')));
    beforeEach(() => dap = adapter());

    it('binds by line and by function, under a path with spaces, quotes and accents', async () => {
        await dap.startToStop(inQemu(build));
        const right = build.at('right/count.c', 'counts');
        const [moved] = await dap.breakAt({ ...right, line: 2 });
        assert.deepEqual([moved.verified, moved.source.path, moved.line], [true, right.path, right.line]);
        const { breakpoints } = await dap.send('setFunctionBreakpoints', { breakpoints: [{ name: 'square' }, { name: 'absent' }] });
        assert.deepEqual(
            breakpoints.map(({ verified, message }) => [verified, message]),
            [
                [true, undefined],
                [false, 'Function "absent" not defined.']
            ]
        );
        const [first, second] = [await dap.go(), await dap.go()];
        assert.deepEqual([first.reason, first.at, first.hitBreakpointIds], ['breakpoint', right, [moved.id]]);
        assert.deepEqual([second.reason, second.function], ['function breakpoint', 'square']);
    });

    it('says why a breakpoint does not bind', async () => {
        await dap.startToStop(inQemu(build));
        const outcomes = [
            ...(await dap.breakAt({ path: scratch('other.c'), line: 1 })),
            ...(await dap.breakAt(
                line('in square', { line: 9999 }),
                line('in square', { condition: 'nothing > 1' }),
                line('ends the lap', { hitCondition: 'often' })
            ))
        ];
        [/other\.c is not part of this firmware.*sourceFileMap/, /No code/, /No symbol "nothing"/, /"often" is no hit count/]
            .forEach((reason, index) => assert.match(outcomes[index].message, reason));
        assert.ok(outcomes.every(outcome => !outcome.verified));
        assert.match(await dap.type('> info breakpoints'), /^No breakpoints/);
    });

    for (const [name, built, sourceFileMap] of [
        ['a container', '/workdir/app', undefined],
        ['Windows', 'C:\\Users\\Zoë\\my app', undefined],
        ['a folder that is mapped', '/ci/job', true]
    ] as const) {
        it(`binds in firmware that was built in ${name}`, async () => {
            const folder = scratch(name);
            const moved = buildValues(folder, { flags: [`-fdebug-prefix-map=${folder}=${built}`] });
            const elf = sourceFileMap ? scratch('artifacts', 'firmware.elf') : moved.elf;
            if (sourceFileMap) {
                cpSync(moved.elf, elf);
            }
            await dap.startToStop(inQemu({ elf }, { cwd: join(elf, '..'), sourceFileMap: sourceFileMap && { [built]: folder } }));
            await dap.runTo(moved.at('right/count.c', 'counts'));
            assert.equal(dap.stop.function, 'right_count');
        });
    }

    for (const [attributes, laps] of [
        [{ condition: 'number % 5 == 2' }, [2, 7, 12]],
        [{ hitCondition: '>= 4' }, [3, 4, 5]],
        [{ hitCondition: '%3' }, [2, 5, 8]],
        [{ hitCondition: '3', condition: 'number % 2' }, [5]]
    ] as const) {
        it(`stops as ${JSON.stringify(attributes)} says`, async () => {
            await dap.startToStop(inQemu(build), () => dap.breakAt(line('counts the lap', attributes)));
            assert.deepEqual(await lapsAtStops(laps.length), laps);
        });
    }

    it('keeps a hit count when another breakpoint of the file changes', async () => {
        const counted = line('counts the lap', { hitCondition: '4' });
        await dap.startToStop(inQemu(build), () => dap.breakAt(counted, line('in square', { condition: 'value == 2' })));
        await dap.go();
        await dap.breakAt(counted);
        assert.deepEqual(await lapsAtStops(1), [3]);
    });

    it('logs expressions without stopping, also in the middle of a step', async () => {
        await dap.startToStop(inQemu(build));
        await dap.breakAt(
            line('in square', { logMessage: '100% "é" {value}: {grid[0]} {packet.mode} {nope} \\{x}', condition: 'value < 2' }),
            line('calls lap', { hitCondition: '2' })
        );
        await dap.go();
        assert.equal((await dap.go('next')).at.line, line('calls lap').line + 1);
        assert.deepEqual(dap.output.match(/^100%.*$/gm),
            [0, 1].map(value => `100% "é" ${value}: {1, 2, 3} MODE_BUSY <No symbol "nope" in current context.> {x}`));
    });

    it('sets and removes a breakpoint while the target runs, and shows no stop for that', async () => {
        await dap.startToStop(inQemu(build));
        await dap.run();
        const continued = dap.all('continued').length;
        await dap.breakAt(line('counts the lap', { logMessage: 'lap {laps}' }));
        await dap.prints(/lap \d+\nlap \d+\n/);
        await dap.clearBreakpoints(line('counts the lap').path);
        const [logged, laps] = [dap.output, Number(await dap.type('laps'))];
        await until(async () => Number(await dap.type('laps')) > laps + 100);
        assert.deepEqual([dap.output, dap.unseenStops, dap.all('continued').length], [logged, [], continued]);
        await dap.breakAt(line('ends the lap'));
        assert.deepEqual((await dap.nextStop()).at, line('ends the lap'));
    });

    it('sets a triggered breakpoint only once its trigger has been hit', async () => {
        await dap.startToStop(inQemu(build));
        const [waiting] = await dap.breakAt(
            line('in square', { triggeredBy: 'a' }),
            line('ends the lap', { triggerName: 'a', condition: 'laps == 3' })
        );
        assert.equal(waiting.verified, false);
        assert.deepEqual([(await dap.go()).function, (await dap.go()).function, await dap.value('value')], ['lap', 'square', '3']);
        assert.deepEqual(dap.all('breakpoint').map(({ breakpoint }) => [breakpoint.id, breakpoint.verified]), [[waiting.id, true]]);
    });

    for (const [name, accessType, texts] of [
        ['laps', 'write', ['laps changed from 0 to 1', 'laps changed from 1 to 2']],
        ['source', 'read', ['source is 11', 'source is 11']],
        ['laps', 'readWrite', ['laps is 0', 'laps changed from 0 to 1']]
    ] as const) {
        it(`stops on ${accessType} of a global`, async () => {
            await dap.startToStop(inQemu(build));
            const { variablesReference } = await dap.scope('Globals');
            const { dataId, canPersist } = await dap.send('dataBreakpointInfo', { variablesReference, name });
            assert.equal(canPersist, true);
            await dap.send('setDataBreakpoints', { breakpoints: [{ dataId, accessType }] });
            const stops = [await dap.go(), await dap.go()];
            assert.deepEqual(stops.map(({ reason, text }) => [reason, text]), texts.map(text => ['data breakpoint', text]));
        });
    }

    it('watches a local and an address, and says what cannot be watched', async () => {
        await dap.startToStop(inQemu(build));
        await dap.runTo(line('counts the lap'));
        const info = (name: string) => dap.send('dataBreakpointInfo', { name, frameId: dap.stop.frames[0].id });
        assert.match((await info('number + 1')).description, /has no address/);
        const local = await info('shadowed');
        assert.deepEqual([local.canPersist, Number(/0x\w+$/.exec(local.dataId)![0])], [false, parseInt(await dap.value('&shadowed'))]);
        const range = await dap.send('dataBreakpointInfo', { name: (await dap.value('&laps')).split(' ')[0], asAddress: true, bytes: 4 });
        await dap.send('setDataBreakpoints', {
            breakpoints: [
                { dataId: range.dataId, condition: 'laps == 3' },
                { dataId: local.dataId, accessType: 'read' }
            ]
        });
        assert.deepEqual((await dap.go()).at, line('ends the lap'));
        await dap.send('setDataBreakpoints', { breakpoints: [{ dataId: range.dataId, condition: 'laps == 3' }] });
        assert.match((await dap.go()).text, /changed from 2 to 3/);
    });
});
