/** Takes what a core does, in order. Whatever has no trace hardware makes a trace through this. */
export interface ExecutionSink {
    /** This instruction has completed, or has failed its condition. One that faults is not given. */
    instruction(address: number): void;
    /** `returnAddress` is the instruction that was interrupted, or that faulted. A tail-chained exception has none. */
    exception(number: number, returnAddress?: number): void;
    /** Follows the instruction that returns. */
    exceptionReturn(): void;
    /** Some of the execution is missing here. */
    gap(): void;
}
