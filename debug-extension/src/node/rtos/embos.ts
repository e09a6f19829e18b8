import { Gdb } from '../gdb/gdb';
import { CALLEE_SAVED, STACKED } from './exception-frame';
import { NOT_STARTED, NO_TYPES, NoThreads, Rtos, RtosThread, ThreadReader, readName, unreadable, walk } from './rtos';
import { EXC_RETURN, readStackedContext } from './saved-context';
import { Structure } from './structure';

const SUSPEND_COUNT = 0x03;
const HAS_TIMEOUT = 0x04;
/** By the bits of `Stat` above those, from 1. */
const WAITS = [
    'a task event', 'a mutex', 'an object', 'a semaphore', 'a memory pool', 'a queue', 'a full mailbox', 'a mailbox', 'an event',
    'a full queue'
];
const USUAL_CONTEXT = ['counters', ...CALLEE_SAVED, EXC_RETURN];

export const EMBOS: Rtos = {
    name: 'embOS',
    mostUrgent: 'highest',
    paint: 0xcd,
    advice: {
        names: 'use a library mode with OS_SUPPORT_TRACKNAME, such as DP',
        sizes: 'use a library mode with OS_SUPPORT_STACKCHECK, such as DP',
        peaks: 'use a library mode that fills new stacks, such as DP'
    },
    async detect(gdb: Gdb) {
        const address = await gdb.numberOf('&OS_Global');
        return address === undefined ? undefined : await readerOf(gdb, address) ?? unreadable(NO_TYPES);
    }
};

async function readerOf(gdb: Gdb, globalAddress: number): Promise<ThreadReader | undefined> {
    const [globals, task, context] = await Promise.all([
        Structure.of(gdb, 'OS_GLOBAL', { first: 'pTask', current: 'pCurrentTask' }, { started: 'IsRunning' }),
        Structure.of(gdb, 'OS_TASK',
            { next: 'pNext', pointer: 'pStack', state: 'Stat', priority: 'Priority' },
            { name: ['sName', 'Name'], base: ['pStackBase', 'pStackBot'], size: 'StackSize' }),
        findContextLayout(gdb)
    ]);
    return globals && task && (async memory => {
        const { first, current, started } = await globals.read(memory, globalAddress);
        if (started === 0 || first === 0) {
            throw new NoThreads(NOT_STARTED);
        }
        const threads: RtosThread[] = [];
        await walk(first, async address => {
            const { next, pointer, state, priority, name, base, size } = await task.read(memory, address);
            threads.push({
                address,
                name: await readName(memory, name),
                state: describeState(state),
                priority,
                current: address === current,
                stack: { base, size, pointer },
                readRegisters: source => readStackedContext(source, pointer, context)
            });
            return next;
        });
        return threads;
    });
}

/** It differs by core and by library, and `RTOS.h` declares it as a type. */
async function findContextLayout(gdb: Gdb): Promise<readonly string[]> {
    const [size, registers] = await Promise.all([
        gdb.numberOf('sizeof(OS_REGS_BASE)'),
        Structure.of(gdb, 'OS_REGS_BASE', { r4: ['OS_REG_R4', 'R4'] }, { excReturn: ['OS_REG_EXC_RETURN', 'EXC_RETURN'] })
    ]);
    if (!size || !registers) {
        return USUAL_CONTEXT;
    }
    const { r4, excReturn } = registers.members;
    return Array.from({ length: size / 4 - STACKED.length }, (_, index) =>
        index * 4 === excReturn?.address ? EXC_RETURN : CALLEE_SAVED[index - r4.address / 4] ?? 'other');
}

function describeState(state: number): string {
    if (state & SUSPEND_COUNT) {
        return 'suspended';
    }
    if (state >> 3 === 0) {
        return state & HAS_TIMEOUT ? 'blocked on a delay' : 'ready';
    }
    return `blocked ${state & HAS_TIMEOUT ? '' : 'for ever '}on ${WAITS[(state >> 3) - 1] ?? 'an object'}`;
}
