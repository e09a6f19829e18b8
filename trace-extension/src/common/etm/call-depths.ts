import { Entry, History } from './history';
import { Program } from './program';
import { RESET } from './protocol';
import { Trait, sizeOf } from './thumb';

/** Calls that never return, and returns from none, start afresh beyond this. */
const DEEPEST = 255;
/** A helper for `switch` returns to a case that lies a little after its call. */
const SWITCH_REACH = 512;
const UNKNOWN = -1;

/** A thread, for as long as it can be followed. Its depths count from where it was first seen. */
class Thread {
    /** The return address of each call and exception that is open. */
    readonly frames: number[] = [];
    /** The places in `frames` of the exceptions. */
    readonly exceptions: number[] = [];
    /** Goes down as it returns from calls that were made before it was first seen. */
    base = 0;
    least = DEEPEST;

    get depth(): number {
        return this.base + this.frames.length;
    }

    /** False if that is not where any call would return to. */
    returnTo(address: number): boolean {
        const floor = this.floor;
        if (this.frames.length === floor) {
            return floor === 0 && --this.base > -DEEPEST;
        }
        let frame = this.frames.lastIndexOf(address);
        if (frame < floor) {
            frame = this.frames.length - 1;
            if (address !== UNKNOWN && (address < this.frames[frame] || address > this.frames[frame] + SWITCH_REACH)) {
                return false;
            }
        }
        this.frames.length = frame;
        return true;
    }

    /** An indirect branch of any kind can be a return. */
    jumpTo(address: number): void {
        if (this.frames.length > this.floor && this.frames[this.frames.length - 1] === address) {
            this.frames.pop();
        }
    }

    /** Returns the address that was interrupted. */
    leaveException(): number {
        const frame = this.exceptions.pop();
        const interrupted = frame === undefined ? UNKNOWN : this.frames[frame];
        this.frames.length = frame ?? 0;
        this.base -= frame === undefined ? 1 : 0;
        return interrupted;
    }

    private get floor(): number {
        return this.exceptions.length > 0 ? this.exceptions[this.exceptions.length - 1] + 1 : 0;
    }
}

type Entries = Pick<History, 'kinds' | 'values' | 'returnAddresses'>;

class DepthCounter {
    private readonly depths: Uint16Array;
    private thread = new Thread();
    private readonly stretches = [{ start: 0, thread: this.thread }];
    /** A trace names no threads, so they are known by the address at which they were switched out. */
    private readonly suspended = new Map<number, Thread>();
    /** Where the exception that has just returned came from. */
    private interrupted = UNKNOWN;
    /** The traits of the indirect branch whose target comes next. */
    private branch = 0;

    constructor(private readonly program: Program, private readonly entries: Entries) {
        this.depths = new Uint16Array(entries.kinds.length);
    }

    count(): Uint16Array {
        const { kinds, values } = this.entries;
        for (let index = 0; index < kinds.length; index = this.fillLevel(index + 1)) {
            if (kinds[index] <= Entry.Failed) {
                this.instruction(index, values[index], kinds[index] === Entry.Executed);
            } else {
                this.event(index, kinds[index], values[index]);
            }
        }
        // A depth below 0 has wrapped around, and wraps back here.
        this.stretches.forEach(({ start, thread }, index) =>
            this.raise(start, this.stretches[index + 1]?.start ?? kinds.length, -thread.least));
        return this.depths;
    }

    /** Most entries leave the depth as it is. Returns the index of the next that may not. */
    private fillLevel(start: number): number {
        const { program, depths, entries: { kinds, values } } = this;
        if (this.branch !== 0 || this.interrupted !== UNKNOWN) {
            return start;
        }
        const depth = this.thread.depth;
        let index = start;
        while (index < kinds.length && kinds[index] <= Entry.Failed && !(program.traitsAt(values[index]) & (Trait.Call | Trait.Indirect))) {
            depths[index++] = depth;
        }
        if (index > start) {
            this.record(start);
        }
        return index;
    }

    private instruction(index: number, address: number, passed: boolean): void {
        if (this.branch !== 0 || this.interrupted !== UNKNOWN) {
            this.arrive(index, address);
        }
        this.record(index);
        const traits = passed ? this.program.traitsAt(address) : 0;
        if (traits & Trait.Call) {
            this.open(index + 1, address + sizeOf(traits));
        } else if (traits & Trait.Indirect) {
            this.branch = traits;
        }
    }

    private event(index: number, kind: number, value: number): void {
        if (kind === Entry.Gap || (kind === Entry.Exception && value === RESET)) {
            this.switchTo(index, new Thread());
            this.interrupted = UNKNOWN;
        } else if (kind === Entry.Exception) {
            const address = this.entries.returnAddresses.get(index) ?? this.interrupted;
            this.arrive(index, address);
            this.open(index, address);
            this.thread.exceptions.push(this.thread.frames.length - 1);
        }
        this.branch = 0;
        this.record(index);
        if (kind === Entry.ExceptionReturn) {
            this.interrupted = this.thread.leaveException();
            if (this.thread.base <= -DEEPEST) {
                this.switchTo(index + 1, new Thread());
            }
        }
    }

    private arrive(index: number, address: number): void {
        if (this.interrupted !== UNKNOWN && this.interrupted !== address) {
            this.suspended.set(this.interrupted, this.thread);
            this.switchTo(index, this.suspended.get(address) ?? new Thread());
            this.suspended.delete(address);
        } else if (this.branch & Trait.Return) {
            // This is a `longjmp`, or another thread that was switched out at the same address.
            if (!this.thread.returnTo(address)) {
                this.switchTo(index, new Thread());
            }
        } else if (this.branch !== 0) {
            this.thread.jumpTo(address);
        }
        this.interrupted = UNKNOWN;
        this.branch = 0;
    }

    private record(index: number): void {
        const depth = this.thread.depth;
        this.depths[index] = depth;
        if (depth < this.thread.least) {
            this.thread.least = depth;
        }
    }

    private open(index: number, returnAddress: number): void {
        if (this.thread.frames.length === DEEPEST) {
            this.switchTo(index, new Thread());
        }
        this.thread.frames.push(returnAddress);
    }

    private switchTo(start: number, thread: Thread): void {
        this.thread = thread;
        this.stretches.push({ start, thread });
    }

    private raise(start: number, end: number, levels: number): void {
        for (let index = start; index < end && levels !== 0; index++) {
            this.depths[index] += levels;
        }
    }
}

/** How deep in calls and exceptions each entry is. An exception and its return are as deep as the handler. */
export function callDepths(program: Program, entries: Entries): Uint16Array {
    return new DepthCounter(program, entries).count();
}
