import { Gdb } from '../gdb/gdb';
import { CALLEE_SAVED, floatRegisters, stackedFpu } from './exception-frame';
import { DAMAGED, NOT_STARTED, NO_TYPES, NoThreads, Rtos, RtosThread, ThreadReader, readName, unreadable, walk } from './rtos';
import { readContext } from './saved-context';
import { Structure } from './structure';

const KERNEL_RUNNING = 2;
const THREAD_ID = 0xf1;
const FOR_EVER = 0xffffffff;

/** By the low half of `state`. A thread that is blocked on nothing has been suspended. */
const STATES = ['inactive', 'ready', 'ready', 'suspended', 'terminated'];
/** By its high half, from 1. */
const WAITS = ['a delay', 'a join', 'thread flags', 'event flags', 'a mutex', 'a semaphore', 'a memory pool', 'a message', 'a full queue'];

export const RTX5: Rtos = {
    name: 'RTX5',
    aliases: ['RTX'],
    mostUrgent: 'highest',
    paint: 0xcc,
    guard: { word: 0xe25a2ea5, always: true },
    advice: { names: 'give them in osThreadAttr_t', peaks: 'set OS_STACK_WATERMARK to 1 in RTX_Config.h' },
    async detect(gdb: Gdb) {
        const address = await gdb.numberOf('&osRtxInfo');
        return address === undefined ? undefined : await readerOf(gdb, address) ?? unreadable(NO_TYPES);
    }
};

async function readerOf(gdb: Gdb, infoAddress: number): Promise<ThreadReader | undefined> {
    const [info, block] = await Promise.all([
        Structure.of(gdb, 'osRtxInfo_t', {
            state: 'kernel.state',
            current: 'thread.run.curr',
            chosen: 'thread.run.next',
            ready: 'thread.ready.thread_list',
            delayed: 'thread.delay_list',
            waiting: 'thread.wait_list',
            terminated: 'thread.terminate_list'
        }),
        Structure.of(gdb, 'osRtxThread_t', {
            id: 'id', state: 'state', name: 'name', next: 'thread_next', nextDelayed: 'delay_next', delay: 'delay', priority: 'priority',
            excReturn: 'stack_frame', base: 'stack_mem', size: 'stack_size', pointer: 'sp'
        })
    ]);
    return info && block && (async memory => {
        const kernel = await info.read(memory, infoAddress);
        if (kernel.state < KERNEL_RUNNING) {
            throw new NoThreads(NOT_STARTED);
        }
        const threads = new Map<number, RtosThread>();
        const add = async (address: number, link?: 'next' | 'nextDelayed'): Promise<number> => {
            const thread = await block.read(memory, address);
            const { base, size, pointer } = thread;
            const withFpu = stackedFpu(thread.excReturn);
            if (thread.id === THREAD_ID) {
                threads.set(address, {
                    address,
                    name: await readName(memory, thread.name),
                    state: describeState(thread.state, thread.delay),
                    priority: thread.priority,
                    current: address === kernel.current,
                    stack: { base, size, pointer },
                    readRegisters: source => readContext(source, pointer, [...withFpu ? floatRegisters(16) : [], ...CALLEE_SAVED], withFpu)
                });
            } else if (link) {
                throw new NoThreads(DAMAGED);
            }
            return link ? thread[link] : 0;
        };
        // These two are in no list, and differ only during a switch.
        for (const address of new Set([kernel.current, kernel.chosen])) {
            await walk(address, add);
        }
        await walk(kernel.ready, address => add(address, 'next'));
        await walk(kernel.delayed, address => add(address, 'nextDelayed'));
        await walk(kernel.waiting, address => add(address, 'nextDelayed'));
        await walk(kernel.terminated, address => add(address, 'next'));
        return [...threads.values()];
    });
}

function describeState(state: number, delay: number): string {
    const wait = WAITS[(state >> 4) - 1];
    return wait ? `blocked ${delay === FOR_EVER ? 'for ever ' : ''}on ${wait}` : STATES[state & 0xf] ?? 'unknown';
}
