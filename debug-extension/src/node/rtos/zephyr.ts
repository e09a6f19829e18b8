import { toAddress } from '../../common/gdb/remote-packets';
import { Gdb } from '../gdb/gdb';
import { Memory, readSpans, readWord } from '../remote/memory';
import { SavedRegisters } from '../remote/register-view';
import { CALLEE_SAVED, floatRegisters, readExceptionFrame, readSaved, stackedFpu } from './exception-frame';
import { MAX_THREADS, NoThreads, Rtos, RtosThread, toName } from './rtos';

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

export const ZEPHYR: Rtos = {
    name: 'Zephyr',
    async detect(gdb: Gdb) {
        const [kernel, table, count, nameSize] = await Promise.all(
            ['&_kernel', '&_kernel_thread_info_offsets', '&_kernel_thread_info_num_offsets', 'sizeof(((struct k_thread *)0)->name)']
                .map(expression => gdb.numberOf(expression)));
        if (kernel === undefined) {
            return undefined;
        }
        let offsets: Offsets | undefined;
        return async memory => {
            if (table === undefined) {
                throw new NoThreads('set CONFIG_DEBUG_THREAD_INFO=y in prj.conf, and build again');
            }
            offsets ??= await readOffsets(memory, table, count);
            return readThreads(memory, kernel, offsets, nameSize ?? DEFAULT_NAME_SIZE);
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

async function readThreads(memory: Memory, kernel: number, offsets: Offsets, nameSize: number): Promise<RtosThread[]> {
    const [current, first] = (
        await readSpans(
            memory,
            [offsets.current!, offsets.threads!].map(at => ({ address: kernel + at, length: 4 }))
        )
    ).map(word => word.readUInt32LE());
    const threads: RtosThread[] = [];
    for (let address = first; address !== 0;) {
        if (address % 4 !== 0 || threads.length === MAX_THREADS || threads.some(thread => thread.address === address)) {
            throw new NoThreads('the kernel\'s list of them is damaged');
        }
        const thread = address;
        const fields = [
            [offsets.next!, 4],
            [offsets.state!, 1],
            [offsets.priority!, 1],
            offsets.name ? [offsets.name, nameSize] : [offsets.next!, 0]
        ];
        const [next, state, priority, name] = await readSpans(memory, fields.map(([at, length]) => ({ address: thread + at, length })));
        threads.push({
            address,
            name: toName(name) || toAddress(address),
            state: address === current ? 'running' : STATES.find(([bit]) => state[0] >> bit & 1)?.[1] ?? 'ready',
            priority: priority.readInt8(),
            current: address === current,
            readRegisters: source => readRegisters(source, thread, offsets)
        });
        address = next.readUInt32LE();
    }
    // While it starts, the kernel runs as a thread that is in no list.
    if (!threads.some(thread => thread.current)) {
        throw new NoThreads('the kernel has not started');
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
