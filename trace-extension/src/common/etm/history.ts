import type { EtmFormat } from '@boardside/debug-extension/lib/common/trace/trace-setup';

/** `Failed` is an instruction that failed its condition, such as a branch that was not taken. */
export const Entry = { Executed: 0, Failed: 1, Exception: 2, ExceptionReturn: 3, Gap: 4 } as const;

export const enum GapReason { Overflow, TraceOn, OutsideCode, NotUnderstood, Mismatch, Moved, Lockup }

/** By `GapReason`. */
export const GAP_REASONS: readonly string[] = [
    'overflow',
    'trace switched on',
    'code outside the ELF',
    'bytes not understood',
    'trace does not match the ELF',
    'moved by the debugger',
    'core locked up'
];

export interface EntrySink {
    /**
     * `value` is the address of an instruction, the number of an exception as in IPSR, or an index into `GAP_REASONS`.
     * `returnAddress` is the instruction that an exception interrupted, or that faulted.
     */
    add(kind: number, value: number, returnAddress?: number): void;
}

/** Oldest first. */
export interface History {
    readonly length: number;
    readonly kinds: Uint8Array;
    readonly values: Uint32Array;
    /** For indenting. Each thread, and each stretch between gaps, has 0 as its least. */
    readonly depths: Uint16Array;
    /** By the index of an exception's entry, where the trace tells. */
    readonly returnAddresses: ReadonlyMap<number, number>;
    readonly format?: EtmFormat;
}
