import { Entry, EntrySink, GapReason } from './history';
import { Program } from './program';
import { NO_ADDRESS } from './protocol';
import { Trait, sizeOf } from './thumb';

/** The trace is about to give the address. */
export const AWAITED = -1;
/** Nothing can be listed until the trace happens to give one. */
const LOST = -2;

const FIRST_EXC_RETURN = 0xffffff00;
/** FNC_RETURN, and the address of a locked-up ARMv8-M core. */
const PSEUDO_ADDRESSES = [0xfefffffe, 0xeffffffe];

/** By `GapReason`: how much it speaks against the way that the bytes are being read. */
const DOUBTS = [0, 0, 1, 32, 4, 0, 0];

/** Follows a core through its program, and lists what it does. The part of decoding that ETMv3 and ETMv4 share. */
export class Follower {
    /** Of the next instruction. Negative when it is not known. */
    address = LOST;
    /** Grows with everything that a sound trace of this program would not have. */
    doubt = 0;
    /** The address was worked out from the program, so one from the trace must agree with it. */
    private predicted = false;
    /** The last instruction is held back, because the trace may yet cancel it. */
    private held = -1;
    private heldKind: number = Entry.Executed;
    private lastKind = -1;

    constructor(readonly program: Program, private readonly sink?: EntrySink) { }

    /** Lists the next instruction and moves on. */
    execute(passed: boolean): void {
        const address = this.address;
        if (address < 0) {
            return address === AWAITED ? this.lose(GapReason.Mismatch) : undefined;
        }
        const traits = this.program.traitsAt(address);
        if (traits === 0) {
            return this.lose(GapReason.OutsideCode);
        }
        let next = address + sizeOf(traits);
        if (passed) {
            if (traits & Trait.Branch) {
                next = traits & Trait.Direct ? this.program.targetAt(address) : AWAITED;
            }
        } else if (!(traits & Trait.Conditional)) {
            // Some cores report a branch to the very next instruction as not taken.
            if (traits & Trait.Branch && this.program.successorOf(address) !== next) {
                return this.lose(GapReason.Mismatch);
            }
            this.doubt++;
        }
        this.release();
        this.held = address;
        this.lastKind = this.heldKind = passed ? Entry.Executed : Entry.Failed;
        this.address = next;
        this.predicted = true;
    }

    /** Lists up to `most` instructions, and stops before one that has any of these traits, which must take in every branch. */
    runStraight(most: number, stops: number): number {
        const { program, sink } = this;
        let { address, held, heldKind } = this;
        let count = 0;
        for (; count < most; count++) {
            const traits = program.traitsAt(address);
            if (traits === 0 || traits & stops) {
                break;
            }
            if (held >= 0) {
                sink?.add(heldKind, held);
            }
            held = address;
            heldKind = Entry.Executed;
            address += sizeOf(traits);
        }
        if (count > 0) {
            this.held = held;
            this.lastKind = this.heldKind = heldKind;
            this.address = address;
            this.predicted = true;
        }
        return count;
    }

    /** The last instruction did not complete, so it is the next again. */
    cancel(): void {
        if (this.held >= 0) {
            this.moveTo(this.held);
            this.held = -1;
        }
    }

    /** The trace gives the address of the next instruction. */
    jump(address: number): void {
        if (address >= FIRST_EXC_RETURN && address !== NO_ADDRESS) {
            this.exceptionReturn();
        } else if (!isCode(address)) {
            this.address = AWAITED;
        } else {
            if (this.predicted && this.address >= 0 && this.address !== address) {
                this.lose(GapReason.Mismatch);
            }
            this.moveTo(address);
        }
    }

    /** The core leaves a debug halt. */
    resume(address: number): void {
        if (address === this.held && !this.program.canFollow(address, address)) {
            this.cancel();
        } else if (this.address >= 0 && address === this.address + 2 && this.program.traitsAt(this.address) & Trait.Breakpoint) {
            // The debugger has served a semihosting call.
            this.execute(true);
        } else if (this.address >= 0 && address !== this.address) {
            this.lose(GapReason.Moved);
        }
        this.jump(address);
    }

    exception(number: number, returnAddress: number): void {
        this.add(Entry.Exception, number, isCode(returnAddress) ? returnAddress : undefined);
        this.address = AWAITED;
    }

    exceptionReturn(): void {
        // A return can be reported twice: by its packet, and by a branch to EXC_RETURN.
        if (this.lastKind !== Entry.ExceptionReturn) {
            this.add(Entry.ExceptionReturn, 0);
        }
        this.address = AWAITED;
    }

    lose(reason: GapReason): void {
        this.doubt += DOUBTS[reason];
        const isStart = this.lastKind < 0 && DOUBTS[reason] === 0;
        if (this.lastKind !== Entry.Gap && !isStart) {
            this.add(Entry.Gap, reason);
        }
        this.address = LOST;
    }

    /** Lists the instruction that is held back. */
    release(): void {
        if (this.held >= 0) {
            this.sink?.add(this.heldKind, this.held);
            this.held = -1;
        }
    }

    moveTo(address: number): void {
        this.address = address;
        this.predicted = false;
    }

    private add(kind: number, value: number, returnAddress?: number): void {
        this.release();
        this.sink?.add(kind, value, returnAddress);
        this.lastKind = kind;
    }
}

export function isCode(address: number): boolean {
    return address >= 0 && address < FIRST_EXC_RETURN && address !== PSEUDO_ADDRESSES[0] && address !== PSEUDO_ADDRESSES[1];
}
