import { Memory, MemoryFault } from '../remote/memory';
import { Target } from '../target/target';
import { EMBOS } from './embos';
import { FREERTOS } from './freertos';
import { DAMAGED, NOT_STARTED, NoThreads, Rtos, RtosThread, ThreadReader } from './rtos';
import { RTX5 } from './rtx5';
import { ZEPHYR } from './zephyr';

const KERNELS: readonly Rtos[] = [ZEPHYR, FREERTOS, RTX5, EMBOS];

export interface Kernel {
    readonly rtos: Rtos;
    readonly read: ThreadReader;
}

export interface KernelThreads {
    readonly rtos: Rtos;
    /** The most urgent first. */
    readonly threads: readonly RtosThread[];
    /** Why there are none. */
    readonly problem?: string;
}

export async function detectKernel({ gdb, launch, reporter }: Target): Promise<Kernel | undefined> {
    const wanted = launch.rtos?.trim().toLowerCase() || 'auto';
    const candidates = KERNELS.filter(({ name, aliases = [] }) => ['auto', name, ...aliases].some(word => word.toLowerCase() === wanted));
    const found = await Promise.all(candidates.map(async rtos => ({ rtos, read: await rtos.detect(gdb) })));
    const kernel = found.find((candidate): candidate is Kernel => candidate.read !== undefined);
    if (!kernel && wanted !== 'auto' && wanted !== 'none') {
        reporter.print(`Warning: "rtos" is ignored: ${candidates.length > 0 ? `the firmware has no symbols of ${launch.rtos}`
            : `Boardside reads the threads of ${KERNELS.map(({ name }) => name).join(', ')}, and not those of ${launch.rtos}`}.\n`);
    }
    return kernel;
}

export async function readKernel({ rtos, read }: Kernel, memory: Memory, justReset: boolean): Promise<KernelThreads> {
    try {
        if (justReset) {
            throw new NoThreads(NOT_STARTED);
        }
        const sign = rtos.mostUrgent === 'lowest' ? 1 : -1;
        const threads = (await read(memory))
            .map(thread => thread.current ? { ...thread, state: 'running' } : thread)
            .sort((a, b) => sign * (a.priority - b.priority) || a.address - b.address);
        return { rtos, threads };
    } catch (error) {
        if (!(error instanceof NoThreads || error instanceof MemoryFault)) {
            throw error;
        }
        return { rtos, threads: [], problem: error instanceof NoThreads ? error.message : `${DAMAGED}, or not set up yet` };
    }
}
