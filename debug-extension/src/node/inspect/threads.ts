import { Memory, unlessFault } from '../remote/memory';
import { SavedRegisters } from '../remote/register-view';
import { Kernel, KernelThreads, detectKernel, readKernel } from '../rtos/kernels';
import { RtosThread, labelOf } from '../rtos/rtos';
import { Target } from '../target/target';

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
    private kernel?: Promise<Kernel | undefined>;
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

    /** What the kernel's structures hold just now. Nothing where there is no kernel. */
    async readKernel(): Promise<KernelThreads | undefined> {
        const kernel = await (this.kernel ??= detectKernel(this.target));
        return kernel && readKernel(kernel, this.target.remote, this.justReset);
    }

    /** Nothing unless it is one of `all`. */
    listedId({ address }: RtosThread): number | undefined {
        return this.all.find(({ id }) => id === this.ids.get(address))?.id;
    }

    private async askServer(): Promise<Thread[]> {
        const { threads } = await this.target.gdb.command<{ threads: GdbThread[] }>('-thread-info');
        return threads.map(({ id, name, details, 'target-id': targetId }) =>
            ({ id: this.idOf(id), gdbThread: id, name: `${name ?? targetId}${details ? ` (${details})` : ''}` }));
    }

    private async askKernel(gdbThread: string): Promise<Thread[]> {
        const { threads = [], problem } = await this.readKernel() ?? {};
        if (problem && problem !== this.lastNote) {
            this.target.reporter.print(`The threads are not shown: ${problem}.\n`);
        }
        this.lastNote = problem;
        const listed = threads.map(thread => ({
            id: this.idOf(thread.address),
            name: `${labelOf(thread)} (${thread.state}, priority ${thread.priority})`,
            gdbThread,
            readRegisters: thread.current ? undefined : (memory: Memory) => savedRegistersOf(thread, memory)
        }));
        // embOS idles in no thread, and RTX5 is in none after one has ended.
        const core = { id: CORE_ID, name: problem ? `Core (no threads: ${problem})` : 'Core', gdbThread };
        return threads.some(thread => thread.current) ? listed : [core, ...listed];
    }

    private idOf(key: string | number): number {
        return this.ids.get(key) ?? this.ids.set(key, CORE_ID + 1 + this.ids.size).get(key)!;
    }
}

async function savedRegistersOf(thread: RtosThread, memory: Memory): Promise<SavedRegisters> {
    const registers = await thread.readRegisters(memory).catch(unlessFault);
    if (!registers) {
        throw new Error(`There is no call stack for ${labelOf(thread)}: its saved registers are damaged, on the secure side, `
            + 'or in a layout that Boardside does not know.');
    }
    return registers;
}
