import { toAddress } from '../../common/gdb/remote-packets';
import { Gdb } from '../gdb/gdb';
import { Memory, unlessFault } from '../remote/memory';
import { SavedRegisters } from '../remote/register-view';

const MAX_THREADS = 256;
const MAX_NAME_SIZE = 32;

export const NOT_STARTED = 'the kernel has not started';
export const DAMAGED = 'the kernel\'s list of them is damaged';
export const NO_TYPES = 'the ELF file does not describe the kernel\'s structures. Build the kernel with -g';

export interface ThreadStack {
    /** Its lowest address. */
    readonly base?: number;
    readonly size?: number;
    /** As of the last switch, where the control block has it. */
    readonly pointer?: number;
}

export interface RtosThread {
    /** Of its control block. */
    readonly address: number;
    /** Empty where it has none. */
    readonly name: string;
    /** Of the current thread too, as if it were not on the core. */
    readonly state: string;
    readonly priority: number;
    /** Its registers are the core's own. */
    readonly current: boolean;
    readonly stack: ThreadStack;
    /** Nothing where they are not to be found. */
    readRegisters(memory: Memory): Promise<SavedRegisters | undefined>;
}

/** The threads cannot be listed just now. The message completes "The threads are not shown: …". */
export class NoThreads extends Error { }

export type ThreadReader = (memory: Memory) => Promise<RtosThread[]>;

export interface Rtos {
    readonly name: string;
    /** What else `rtos` may call it. */
    readonly aliases?: readonly string[];
    readonly mostUrgent: 'lowest' | 'highest';
    /** The byte that it fills a new stack with. */
    readonly paint: number;
    /** The word that it may put at the base of a stack, or always does. */
    readonly guard?: { readonly word: number; readonly always: boolean };
    /** Each completes "For thread names, …" and the like. */
    readonly advice: { readonly names: string; readonly sizes?: string; readonly peaks: string };
    /** Nothing where the firmware does not have this kernel. */
    detect(gdb: Gdb): Promise<ThreadReader | undefined>;
}

/** For a kernel that is there, but cannot be read in this build. */
export const unreadable = (reason: string): ThreadReader => () => Promise.reject(new NoThreads(reason));

export const labelOf = ({ name, address }: RtosThread): string => name || toAddress(address);

/** Visits each node of a linked list. `visit` gives the next. Lists that share `seen` share the limit, and may not share a node. */
export async function walk(first: number, visit: (node: number) => Promise<number>, end = 0, seen = new Set<number>()): Promise<void> {
    for (let node = first; node !== end; node = await visit(node)) {
        if (node === 0 || node % 4 !== 0 || seen.has(node) || seen.size === MAX_THREADS) {
            throw new NoThreads(DAMAGED);
        }
        seen.add(node);
    }
}

/** The target chooses these bytes. */
export function toName(bytes: Buffer): string {
    return bytes.toString('utf8').split('\0')[0].replace(/\p{Cc}/gu, '?');
}

export async function readName(memory: Memory, address?: number): Promise<string> {
    const bytes = address ? await memory.read(address, MAX_NAME_SIZE).catch(unlessFault) : undefined;
    return bytes ? toName(bytes) : '';
}
