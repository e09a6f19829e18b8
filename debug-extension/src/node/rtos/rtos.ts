import { Gdb } from '../gdb/gdb';
import { Memory } from '../remote/memory';
import { SavedRegisters } from '../remote/register-view';

export const MAX_THREADS = 256;

export interface RtosThread {
    /** Of its control block. */
    readonly address: number;
    readonly name: string;
    readonly state: string;
    readonly priority: number;
    /** Its registers are the core's own. */
    readonly current: boolean;
    readRegisters(memory: Memory): Promise<SavedRegisters>;
}

/** The threads cannot be listed just now. The message completes "The threads are not shown: …". */
export class NoThreads extends Error { }

export type ThreadReader = (memory: Memory) => Promise<RtosThread[]>;

export interface Rtos {
    readonly name: string;
    /** Nothing where the firmware does not have this kernel. */
    detect(gdb: Gdb): Promise<ThreadReader | undefined>;
}

/** The target chooses these bytes. */
export function toName(bytes: Buffer): string {
    return bytes.toString('utf8').split('\0')[0].replace(/\p{Cc}/gu, '?');
}
