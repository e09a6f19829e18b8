import { StackUsage } from '../../common/rtos/rtos-report';
import { Memory, readWord, unlessFault } from '../remote/memory';
import { Rtos, RtosThread, ThreadStack } from './rtos';

/** For all stacks together, since nothing else is answered meanwhile and a probe can be slow. */
const SCAN_BUDGET = 128 * 1024;
const SCAN_CHUNK = 512;
const NEAR_FRACTION = 0.1;
/** One context switch can take this much. */
const NEAR_BYTES = 64;

interface Scan {
    /** From the base, with the guard word. */
    readonly untouched: number;
    readonly painted: boolean;
    readonly guarded: boolean;
    readonly partial: boolean;
}

/** The core's own stack pointer for threads. */
export interface ProcessStack {
    readonly pointer?: number;
    readonly inHandler: boolean;
}

/** In the order of `threads`. */
export async function measureStacks(memory: Memory, rtos: Rtos, threads: readonly RtosThread[], core: ProcessStack): Promise<StackUsage[]> {
    const share = Math.floor(SCAN_BUDGET / threads.length / 4) * 4;
    const measured: { size?: number; free?: number; scan?: Scan }[] = [];
    for (const thread of threads) {
        const { base, size } = thread.stack;
        if (!base || size !== undefined && size <= 0) {
            measured.push({});
            continue;
        }
        const pointer = await pointerOf(memory, thread, core);
        const scan = await scanStack(memory, rtos, base, Math.min(size ?? share, share)).catch(unlessFault);
        measured.push({ size, free: pointer === undefined || pointer > base + (size ?? Infinity) ? undefined : pointer - base, scan });
    }
    // One stack without paint has been used up, if the others show that this build paints them.
    const paints = measured.some(({ scan }) => scan?.painted);
    return measured.map(({ size, free, scan }) => {
        const untouched = paints && scan ? Math.min(scan.untouched, Math.max(free ?? Infinity, 0)) : undefined;
        const partial = scan?.partial && untouched === scan.untouched && untouched !== size || undefined;
        const least = (partial ? undefined : untouched) ?? free ?? Infinity;
        const overflowed = untouched === 0 || least < 0 || rtos.guard?.always && scan?.guarded === false;
        const near = least < Math.max(NEAR_BYTES, (size ?? 0) * NEAR_FRACTION);
        return { size, free, untouched, partial, risk: overflowed ? 'overflowed' : near ? 'near' : undefined };
    });
}

async function pointerOf(memory: Memory, { current, stack, readRegisters }: RtosThread, core: ProcessStack): Promise<number | undefined> {
    if (current) {
        // In the middle of a switch, the core's pointer may be another thread's.
        return !core.inHandler || holds(stack, core.pointer) ? core.pointer : undefined;
    }
    return stack.pointer ?? (await readRegisters(memory).catch(unlessFault))?.sp.value;
}

function holds({ base = 0, size = Infinity }: ThreadStack, pointer = NaN): boolean {
    return pointer >= base && pointer <= base + size;
}

/** From the base up, as far as the first word that has been written. */
async function scanStack(memory: Memory, { paint, guard }: Rtos, base: number, limit: number): Promise<Scan> {
    const guarded = guard !== undefined && await readWord(memory, base) === guard.word;
    const start = guarded ? 4 : 0;
    let untouched = start;
    for (let written = -1; written < 0 && untouched < limit;) {
        const bytes = await memory.read(base + untouched, Math.min(SCAN_CHUNK, limit - untouched));
        written = bytes.findIndex(byte => byte !== paint);
        untouched += written < 0 ? bytes.length : written & ~3;
    }
    return { untouched, guarded, painted: untouched > start, partial: untouched >= limit };
}
