import { Memory, MemoryFault } from '../remote/memory';
import { SavedRegisters } from '../remote/register-view';
import { NoThreads, Rtos, ThreadReader } from '../rtos/rtos';
import { ZEPHYR } from '../rtos/zephyr';
import { Target } from '../target/target';

const KERNELS: readonly Rtos[] = [ZEPHYR];
const CORE_ID = 1;

export interface Thread {
    readonly id: number;
    readonly name: string;
    readonly gdbThread: string;
    /** Only a thread that waits has this. */
    readonly readRegisters?: (memory: Memory) => Promise<SavedRegisters>;
}

interface GdbThread {
    readonly 'id': string;
    readonly 'name'?: string;
    readonly 'details'?: string;
    readonly 'target-id': string;
}

/** The threads at the last stop: the RTOS's, those that the server presents, or else the core alone. */
export class Threads {
    all: readonly Thread[] = [{ id: CORE_ID, name: 'Core', gdbThread: '1' }];
    /** The one that is on the core. */
    current = this.all[0];
    /** Until the target has run, RAM still holds the threads from before the reset. */
    justReset = false;
    private reader?: Promise<ThreadReader | undefined>;
    private readonly ids = new Map<string | number, number>();
    private lastNote?: string;

    constructor(private readonly target: Target) { }

    get(id: number): Thread {
        // An editor may know of no other id while the target runs.
        const thread = this.all.find(candidate => candidate.id === id) ?? (id === CORE_ID ? this.current : undefined);
        if (!thread) {
            throw new Error(`There is no thread ${id} any more.`);
        }
        return thread;
    }

    async refresh(stoppedThread?: string): Promise<void> {
        const { gdbThreads } = this.target;
        const [gdbThread] = stoppedThread ? [stoppedThread] : gdbThreads;
        this.all = gdbThreads.size > 1 ? await this.askServer() : await this.askKernel(gdbThread);
        this.current = this.all.find(thread => thread.gdbThread === gdbThread && !thread.readRegisters) ?? this.all[0];
    }

    private async askServer(): Promise<Thread[]> {
        const { threads } = await this.target.gdb.command<{ threads: GdbThread[] }>('-thread-info');
        return threads.map(({ id, name, details, 'target-id': targetId }) =>
            ({ id: this.idOf(id), gdbThread: id, name: `${name ?? targetId}${details ? ` (${details})` : ''}` }));
    }

    private async askKernel(gdbThread: string): Promise<Thread[]> {
        const read = await (this.reader ??= this.detect());
        const core = { id: CORE_ID, name: 'Core', gdbThread };
        if (!read) {
            return [core];
        }
        try {
            if (this.justReset) {
                throw new NoThreads('the kernel has not started');
            }
            const threads = await read(this.target.remote);
            this.lastNote = undefined;
            return threads
                .sort((a, b) => a.priority - b.priority || a.address - b.address)
                .map(({ address, name, state, priority, current, readRegisters }) => ({
                    id: this.idOf(address),
                    name: `${name} (${state}, priority ${priority})`,
                    gdbThread,
                    readRegisters: current ? undefined : readRegisters
                }));
        } catch (error) {
            if (!(error instanceof NoThreads || error instanceof MemoryFault)) {
                throw error;
            }
            const note = error instanceof NoThreads ? error.message : 'the kernel\'s list of them is damaged, or not set up yet';
            if (note !== this.lastNote) {
                this.target.reporter.print(`The threads are not shown: ${this.lastNote = note}.\n`);
            }
            return [{ ...core, name: `Core (no threads: ${note})` }];
        }
    }

    private async detect(): Promise<ThreadReader | undefined> {
        const { gdb, launch: { rtos }, reporter } = this.target;
        const wanted = rtos?.trim().toLowerCase() || 'auto';
        const candidates = KERNELS.filter(({ name }) => wanted === 'auto' || name.toLowerCase() === wanted);
        const reader = (await Promise.all(candidates.map(kernel => kernel.detect(gdb)))).find(Boolean);
        if (!reader && wanted !== 'auto' && wanted !== 'none') {
            reporter.print(`Warning: "rtos" is ignored: ${candidates.length > 0 ? `the firmware has no symbols of ${rtos}`
                : `Boardside reads the threads of ${KERNELS.map(({ name }) => name).join(', ')}, and not those of ${rtos}`}.\n`);
        }
        return reader;
    }

    private idOf(key: string | number): number {
        return this.ids.get(key) ?? this.ids.set(key, CORE_ID + 1 + this.ids.size).get(key)!;
    }
}
