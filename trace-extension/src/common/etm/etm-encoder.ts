import type { EtmFormat } from '@boardside/debug-extension/lib/common/trace/trace-setup';
import { Etm3Writer } from './etm3-writer';
import { Etm4Writer } from './etm4-writer';
import { ExecutionSink } from './execution';
import { PacketWriter } from './packet-writer';
import { Program } from './program';
import { NO_ADDRESS } from './protocol';
import { Trait, sizeOf } from './thumb';

/** Makes the trace that a core with an ETM would send. After `flush`, the bytes so far tell of all that was given so far. */
export function createEtmEncoder(format: EtmFormat, program: Program, write: (byte: number) => void): ExecutionSink & { flush(): void } {
    return new EtmEncoder(program, format === 'etm4' ? new Etm4Writer(write) : new Etm3Writer(write, format === 'etm3-alternative'));
}

class EtmEncoder implements ExecutionSink {
    /** The last instruction, or -1. Whether it branched shows only in what follows it. */
    private last = -1;
    /** A flush has written it as passed. If that proves wrong it is cancelled. */
    private isWritten = false;
    private needs: 'start' | 'address' | 'nothing' = 'start';

    constructor(private readonly program: Program, private readonly writer: PacketWriter) { }

    instruction(address: number): void {
        this.arrive(address);
        this.last = address;
    }

    exception(number: number, returnAddress = this.program.successorOf(this.last) ?? NO_ADDRESS): void {
        if (returnAddress === this.last && this.isWritten && !this.program.canFollow(this.last, this.last)) {
            // The flush came between the start of an instruction and the news that it did not complete.
            this.writer.cancel(this.last);
            this.forgetLast();
        } else if (returnAddress !== NO_ADDRESS || this.needs === 'start') {
            this.arrive(returnAddress);
        } else if (this.last >= 0) {
            this.settle(true);
            this.writer.jump(NO_ADDRESS);
        }
        this.writer.exception(number, returnAddress);
        this.needs = 'address';
    }

    exceptionReturn(): void {
        if (this.needs !== 'start') {
            this.settle(true);
            this.writer.exceptionReturn();
            this.needs = 'address';
        }
    }

    gap(): void {
        this.settle(true);
        this.needs = 'start';
    }

    flush(): void {
        if (this.last >= 0 && !this.isWritten) {
            this.writer.instruction(this.last, this.program.traitsAt(this.last), true);
            this.isWritten = true;
        }
        this.writer.flush();
    }

    private arrive(address: number): void {
        if (this.last >= 0) {
            this.leaveLast(address);
        }
        if (this.needs === 'start') {
            this.writer.start(address);
        } else if (this.needs === 'address') {
            this.writer.jump(address);
        }
        this.needs = 'nothing';
        this.writer.syncIfDue(address);
    }

    private leaveLast(next: number): void {
        if (!this.program.canFollow(this.last, next)) {
            return this.gap();
        }
        const traits = this.program.traitsAt(this.last);
        const fails = (traits & Trait.Branch) !== 0 && (traits & Trait.Conditional) !== 0 && next === this.last + sizeOf(traits);
        this.settle(!fails);
        if (traits === 0 || (traits & Trait.Indirect && !fails)) {
            this.needs = 'address';
        }
    }

    private settle(passed: boolean): void {
        if (this.isWritten && !passed) {
            this.writer.cancel(this.last);
        }
        if (this.last >= 0 && !(this.isWritten && passed)) {
            this.writer.instruction(this.last, this.program.traitsAt(this.last), passed);
        }
        this.forgetLast();
    }

    private forgetLast(): void {
        this.last = -1;
        this.isWritten = false;
    }
}
