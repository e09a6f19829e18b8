import assert from 'node:assert/strict';
import { useScratch } from '../support/scratch';
import { until } from '../support/until';
import { inQemu, useAdapters } from './dap';
import { buildCores } from './firmware/build';

describe('two cores, on QEMU\'s mps2-an521', () => {
    const { adapter } = useAdapters();
    const scratch = useScratch();
    let build: ReturnType<typeof buildCores>;
    const twoCores = (machine = 'mps2-an521') =>
        inQemu(build, { machine, pname: 'cpu0', cores: [{ pname: 'cpu1', executable: build.secondElf }], __ide: {} });
    before(() => build = buildCores(scratch('cores')));

    it('runs, halts and steps each core by itself, with its own symbols and breakpoints', async () => {
        const [first, second] = [adapter(), adapter()];
        const laps = async (dap: typeof first) => Number(await dap.type('laps'));
        const counts = async (dap: typeof first) => {
            const before = await laps(dap);
            await until(async () => await laps(dap) > before + 100);
        };
        await first.startToStop(twoCores());
        const [configuration] = first.all('boardside/cores')[0].configurations;
        assert.equal(configuration.name, 'cpu1');
        await second.start(configuration, () => second.breakAt(build.at('core.c', 'counts the lap')));

        await first.run();
        assert.equal((await second.nextStop()).function, 'lap');
        assert.deepEqual([await second.value('core'), await second.value('laps')], ['1', '0']);
        await counts(first);
        assert.deepEqual([(await second.go('next')).at, await second.value('laps')], [build.at('core.c', 'writes the mailbox'), '1']);

        await second.clearBreakpoints(build.at('core.c', 'counts the lap').path);
        await second.run();
        await first.go('pause');
        const halted = await laps(first);
        await counts(second);
        assert.equal(await laps(first), halted);

        // Both cores use the mailbox, and QEMU watches it on both.
        await first.send('setDataBreakpoints', { breakpoints: [{ dataId: '*(unsigned *)0x38080000', accessType: 'readWrite' }] });
        await counts(second);
        assert.deepEqual([(await first.go()).reason, await first.value('core'), second.unseenStops], ['data breakpoint', '0', []]);

        await first.send('terminate');
        await second.ends();
    });

    it('says so when the machine has fewer cores', async () => {
        await assert.rejects(adapter().open(twoCores('mps2-an505')), /has 1 of the 2 cores/);
    });
});
