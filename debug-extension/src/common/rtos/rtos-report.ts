/** Takes no arguments, needs a halted target, and answers with an `RtosReport`. It scans the stacks, so it is not cheap. */
export const RTOS_REQUEST = 'boardside/rtos';

/** In bytes. A figure that the firmware does not keep is absent. */
export interface StackUsage {
    readonly size?: number;
    /** Negative where the stack pointer has left the stack. */
    readonly free?: number;
    /** What has never been written to. */
    readonly untouched?: number;
    /** The scan ended early, so more may be untouched. */
    readonly partial?: boolean;
    readonly risk?: 'near' | 'overflowed';
}

export interface ThreadReport {
    /** As in the `threads` response, unless the server presents the threads itself. */
    readonly id?: number;
    /** Of its control block. */
    readonly address: number;
    readonly name: string;
    readonly state: string;
    readonly priority: number;
    readonly current: boolean;
    readonly stack: StackUsage;
}

export interface RtosReport {
    /** Absent where none is detected. */
    readonly kernel?: string;
    /** The most urgent first. */
    readonly threads: readonly ThreadReport[];
    /** Why there are no threads, or what to set for a missing figure. */
    readonly notes: readonly string[];
}
