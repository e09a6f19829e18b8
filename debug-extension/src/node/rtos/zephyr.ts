import { Gdb } from '../gdb/gdb';
import { Memory, readSpans, readWord } from '../remote/memory';
import { SavedRegisters } from '../remote/register-view';
import { CALLEE_SAVED, floatRegisters, readExceptionFrame, readSaved, stackedFpu } from './exception-frame';
import { NOT_STARTED, NoThreads, Rtos, RtosThread, toName, unreadable, walk } from './rtos';
import { Structure } from './structure';

/** The words of `_kernel_thread_info_offsets`. */
const FIELDS = [
    'version', 'current', 'threads', 'entry', 'next', 'state', 'options', 'priority', 'stackPointer', 'name', 'arch', 'preemptFloat',
    'coopFloat', 'excReturn'
] as const;
const OLDEST_COUNT = 10;
const ABSENT = 0xffffffff;
const DEFAULT_NAME_SIZE = 32;

/** The first that is set names the state. */
const STATES: readonly [bit: number, name: string][] = [
    [3, 'dead'], [5, 'aborting'], [6, 'suspending'], [4, 'suspended'], [1, 'pending'], [2, 'sleeping'], [0, 'dummy'], [7, 'ready']
];

type Offsets = Partial<Record<typeof FIELDS[number], number>>;

interface Layout {
    readonly offsets: Offsets;
    readonly nameSize: number;
    /** The table has no offsets for these. */
    readonly stack?: Structure<'base' | 'size'>;
}

export const ZEPHYR: Rtos = {
    name: 'Zephyr',
    mostUrgent: 'lowest',
    paint: 0xaa,
    guard: { word: 0xf0f0f0f0, always: false },
    advice: {
        names: 'set CONFIG_THREAD_NAME=y in prj.conf',
        sizes: 'set CONFIG_THREAD_STACK_INFO=y in prj.conf',
        peaks: 'set CONFIG_INIT_STACKS=y in prj.conf'
    },
    async detect(gdb: Gdb) {
        const kernel = await gdb.numberOf('&_kernel');
        if (kernel === undefined) {
            return undefined;
        }
        const [table, count, nameSize = DEFAULT_NAME_SIZE] = await Promise.all(
            ['&_kernel_thread_info_offsets', '&_kernel_thread_info_num_offsets', 'sizeof(((struct k_thread *)0)->name)']
                .map(expression => gdb.numberOf(expression)));
        if (table === undefined) {
            return unreadable('set CONFIG_DEBUG_THREAD_INFO=y in prj.conf, and build again');
        }
        const stack = await Structure.of(gdb, 'struct k_thread', { base: 'stack_info.start', size: 'stack_info.size' });
        let offsets: Offsets | undefined;
        return async memory => {
            offsets ??= await readOffsets(memory, table, count);
            return readThreads(memory, kernel, { offsets, nameSize, stack });
        };
    }
};

async function readOffsets(memory: Memory, table: number, countAddress?: number): Promise<Offsets> {
    const count = Math.min(countAddress === undefined ? OLDEST_COUNT : await readWord(memory, countAddress), FIELDS.length);
    const words = await memory.read(table, count * 4);
    if (count < OLDEST_COUNT || words.readUInt32LE() > 1) {
        throw new NoThreads('the target does not hold this build. Program it');
    }
    return Object.fromEntries(FIELDS.slice(0, count).map((field, index) => [field, words.readUInt32LE(index * 4)])
        .filter(([, offset]) => offset !== ABSENT));
}

async function readThreads(memory: Memory, kernel: number, { offsets, nameSize, stack }: Layout): Promise<RtosThread[]> {
    const [current, first] = (
        await readSpans(
            memory,
            [offsets.current!, offsets.threads!].map(at => ({ address: kernel + at, length: 4 }))
        )
    ).map(word => word.readUInt32LE());
    const threads: RtosThread[] = [];
    await walk(first, async address => {
        const fields = [
            [offsets.next!, 4],
            [offsets.state!, 1],
            [offsets.priority!, 1],
            [offsets.stackPointer!, 4],
            offsets.name ? [offsets.name, nameSize] : [offsets.next!, 0],
            ...stack ? [stack.members.base, stack.members.size].map(member => [member.address, 4]) : []
        ];
        const [next, state, priority, pointer, name, ...bounds] =
            await readSpans(memory, fields.map(([at, length]) => ({ address: address + at, length })));
        const [base, size] = bounds.map(word => word.readUInt32LE());
        threads.push({
            address,
            name: toName(name),
            state: STATES.find(([bit]) => state[0] >> bit & 1)?.[1] ?? 'ready',
            priority: priority.readInt8(),
            current: address === current,
            stack: { base, size, pointer: pointer.readUInt32LE() },
            readRegisters: source => readRegisters(source, address, offsets)
        });
        return next.readUInt32LE();
    });
    // While it starts, the kernel runs as a thread that is in no list.
    if (!threads.some(thread => thread.current)) {
        throw new NoThreads(NOT_STARTED);
    }
    return threads;
}

async function readRegisters(
    memory: Memory,
    thread: number,
    { stackPointer, arch, excReturn, preemptFloat }: Offsets
): Promise<SavedRegisters> {
    const { psp, ...calleeSaved } = await readSaved(memory, thread + stackPointer! - CALLEE_SAVED.length * 4, [...CALLEE_SAVED, 'psp']);
    const withFpu = arch !== undefined && excReturn !== undefined && stackedFpu((await memory.read(thread + arch + excReturn, 1))[0]);
    const floats = withFpu && preemptFloat !== undefined ? await readSaved(memory, thread + arch + preemptFloat, floatRegisters(16)) : {};
    return { ...calleeSaved, ...floats, ...await readExceptionFrame(memory, psp.value, withFpu) };
}
