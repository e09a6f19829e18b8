import { Gdb } from '../gdb/gdb';
import { Memory, readSpans } from '../remote/memory';
import { Port, readTaskContext } from './freertos-ports';
import { NOT_STARTED, NO_TYPES, NoThreads, Rtos, RtosThread, ThreadReader, toName, unreadable, walk } from './rtos';
import { Structure } from './structure';

const TCB = 'struct tskTaskControlBlock';
const WAITING_FOR_NOTIFICATION = 1;

/** Beside the ready lists. Some are left out by the configuration. */
const OTHER_LISTS = {
    xDelayedTaskList1: 'blocked',
    xDelayedTaskList2: 'blocked',
    xSuspendedTaskList: 'suspended',
    xTasksWaitingTermination: 'deleted'
};

export const FREERTOS: Rtos = {
    name: 'FreeRTOS',
    mostUrgent: 'highest',
    paint: 0xa5,
    advice: {
        names: 'give them to xTaskCreate',
        sizes: 'set configRECORD_STACK_HIGH_ADDRESS to 1 in FreeRTOSConfig.h',
        peaks: 'set INCLUDE_uxTaskGetStackHighWaterMark to 1 in FreeRTOSConfig.h'
    },
    async detect(gdb: Gdb) {
        const [current, severalCurrent] = await Promise.all([gdb.numberOf('&pxCurrentTCB'), gdb.numberOf('&pxCurrentTCBs')]);
        if (current !== undefined) {
            return await readerOf(gdb, current) ?? unreadable(NO_TYPES);
        }
        return severalCurrent === undefined ? undefined : unreadable('Boardside does not read FreeRTOS in its SMP form');
    }
};

async function readerOf(gdb: Gdb, currentAddress: number): Promise<ThreadReader | undefined> {
    const [tcb, list, lists, port, running, pendingReady] = await Promise.all([
        Structure.of(gdb, TCB, {
            top: 'pxTopOfStack',
            item: 'xStateListItem',
            next: 'xStateListItem.pxNext',
            eventList: ['xEventListItem.pxContainer', 'xEventListItem.pvContainer'],
            priority: 'uxPriority',
            base: 'pxStack',
            name: 'pcTaskName'
        }, { lastWord: 'pxEndOfStack', notifications: 'ucNotifyState' }),
        Structure.of(gdb, 'List_t', { end: 'xListEnd', first: 'xListEnd.pxNext' }),
        findLists(gdb),
        findPort(gdb),
        gdb.numberOf('&xSchedulerRunning'),
        gdb.numberOf('&xPendingReadyList')
    ]);
    if (!tcb || !list || !lists || running === undefined) {
        return undefined;
    }

    const readTask = async (memory: Memory, address: number, listed: string, current: number): Promise<[RtosThread, next: number]> => {
        const { top, next, eventList, priority, base, lastWord, bytes } = await tcb.read(memory, address);
        // A wait with no timeout puts a task in the list of the suspended.
        const waits = eventList !== 0 || bytes.notifications?.includes(WAITING_FOR_NOTIFICATION);
        return [{
            address,
            name: toName(bytes.name),
            state: eventList === pendingReady ? 'ready' : listed === 'suspended' && waits ? 'blocked for ever' : listed,
            priority,
            current: address === current,
            stack: { base, size: lastWord && lastWord + 4 - base, pointer: port === 'mpuWithContext' ? undefined : top },
            readRegisters: source => readTaskContext(source, port, top)
        }, next];
    };

    return async memory => {
        const addresses = [running, currentAddress, ...lists.map(({ address }) => address + list.members.first.address)];
        const [started, current, ...firsts] =
            (await readSpans(memory, addresses.map(address => ({ address, length: 4 })))).map(word => word.readUInt32LE());
        if (!started || !current) {
            throw new NoThreads(NOT_STARTED);
        }
        const threads: RtosThread[] = [];
        const seen = new Set<number>();
        for (const [index, { address, state }] of lists.entries()) {
            await walk(firsts[index], async item => {
                const [thread, next] = await readTask(memory, item - tcb.members.item.address, state, current);
                threads.push(thread);
                return next;
            }, address + list.members.end.address, seen);
        }
        // On its way from one list to another, it is in none.
        return threads.some(thread => thread.current) ? threads : [...threads, (await readTask(memory, current, 'ready', current))[0]];
    };
}

async function findLists(gdb: Gdb): Promise<{ address: number; state: string }[] | undefined> {
    const [ready, allSize, oneSize, ...others] = await Promise.all(
        ['&pxReadyTasksLists', 'sizeof(pxReadyTasksLists)', 'sizeof(List_t)', ...Object.keys(OTHER_LISTS).map(name => `&${name}`)]
            .map(expression => gdb.numberOf(expression)));
    return ready === undefined || !allSize || !oneSize ? undefined : [
        ...Array.from({ length: allSize / oneSize }, (_, priority) => ({ address: ready + priority * oneSize, state: 'ready' })),
        ...Object.values(OTHER_LISTS).flatMap((state, index) => others[index] === undefined ? [] : { address: others[index], state })
    ];
}

async function findPort(gdb: Gdb): Promise<Port> {
    const mpu = await Structure.of(gdb, TCB, { settings: 'xMPUSettings' }, { context: 'xMPUSettings.ulContext' });
    return mpu?.members.context ? 'mpuWithContext' : mpu ? 'mpu' : 'plain';
}
