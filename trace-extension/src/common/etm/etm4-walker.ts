import { AWAITED, Follower, isCode } from './follower';
import { GapReason } from './history';
import { Etm4Exception, FIRST_INTERRUPT, NO_ADDRESS, RESET } from './protocol';
import { Trait, sizeOf } from './thumb';

/** What ETMv4 packets say. Those up to `FunctionReturn` are the P0 elements, which commits and cancels count. */
export const enum Element { NotTaken, Taken, Exception, ExceptionReturn, FunctionReturn, Address, TraceInfo, TraceOn, Gap }

/** Added to the type of an exception whose return address is also the target of the branch before it. */
export const AT_TARGET = 0x400;

/** More than any core has. */
const RETURN_STACK_SIZE = 16;
/** Of instructions with no branch. Anything longer is erased flash or data. */
const LONGEST_RUN = 0x8000;

/** Turns elements into instructions. Only branches and a few others have atoms, so it walks the program from one to the next. */
export class Etm4Walker {
    /** The traits of the instructions that have atoms. */
    waypoints = 0;
    /** The exception whose return address comes next. */
    private exception = -1;
    private halt: 'none' | 'halted' | 'resuming' = 'none';
    private readonly returnStack = new Uint32Array(RETURN_STACK_SIZE);
    private returnTop = 0;
    private returnCount = 0;
    /** An indirect branch was taken. If no address follows, the target is on the return stack. */
    private mayPop = false;

    constructor(private readonly follower: Follower) { }

    take(element: Element, value: number): void {
        switch (element) {
            case Element.NotTaken:
            case Element.Taken:
                return this.atom(element === Element.Taken);
            case Element.Address:
                return this.address(value);
            case Element.Exception:
                this.exception = value;
                return;
            case Element.ExceptionReturn:
                this.mayPop = false;
                return this.follower.exceptionReturn();
            case Element.TraceInfo:
                this.returnCount = 0;
                return;
            case Element.TraceOn:
                if (this.halt !== 'halted') {
                    return this.lose(GapReason.TraceOn);
                }
                this.halt = 'resuming';
                return;
            case Element.Gap:
                return this.lose(value);
        }
    }

    private atom(taken: boolean): void {
        const follower = this.follower;
        this.halt = 'none';
        this.popReturn();
        if (follower.runStraight(LONGEST_RUN, this.waypoints) === LONGEST_RUN) {
            return this.lose(GapReason.Mismatch);
        }
        const address = follower.address;
        const traits = follower.program.traitsAt(address);
        follower.execute(taken);
        this.mayPop = follower.address === AWAITED;
        if (taken && traits & Trait.Call) {
            this.returnStack[this.returnTop = (this.returnTop + 1) % RETURN_STACK_SIZE] = address + sizeOf(traits);
            this.returnCount = Math.min(this.returnCount + 1, RETURN_STACK_SIZE);
        } else if (traits === 0) {
            // Calls and returns pass unseen here.
            this.returnCount = 0;
        }
    }

    private address(address: number): void {
        if (this.exception >= 0) {
            this.enterException(this.exception & ~AT_TARGET, (this.exception & AT_TARGET) !== 0, address);
            this.exception = -1;
        } else if (this.halt === 'none') {
            this.follower.jump(address);
        } else {
            this.follower.resume(address);
            this.halt = this.halt === 'resuming' ? 'none' : this.halt;
        }
        this.mayPop = false;
    }

    private enterException(type: number, atTarget: boolean, address: number): void {
        const follower = this.follower;
        let returnAddress = NO_ADDRESS;
        if (type !== RESET && isCode(address)) {
            if (atTarget) {
                follower.jump(address);
            } else {
                this.popReturn();
            }
            returnAddress = this.runTo(address);
        }
        this.halt = type === Etm4Exception.DebugHalt ? 'halted' : 'none';
        if (type === Etm4Exception.Lockup) {
            this.lose(GapReason.Lockup);
        } else if (type !== Etm4Exception.DebugHalt && type !== Etm4Exception.LazyFloatPush) {
            follower.exception(type >= Etm4Exception.Interrupt ? type - Etm4Exception.Interrupt + FIRST_INTERRUPT : type, returnAddress);
        } else if (returnAddress !== NO_ADDRESS) {
            follower.moveTo(returnAddress);
        }
    }

    /** Lists the instructions before `end`, and returns the first that has not completed. `end` may lie inside that one. */
    private runTo(end: number): number {
        const follower = this.follower;
        if (follower.address < 0) {
            return end;
        }
        let count = 0;
        for (let address = follower.address; address !== end; count++) {
            const traits = follower.program.traitsAt(address);
            if (traits & Trait.Wide && address + 2 === end) {
                break;
            }
            if (traits === 0 || traits & this.waypoints || address > end || count === LONGEST_RUN) {
                this.lose(traits === 0 ? GapReason.OutsideCode : GapReason.Mismatch);
                return end;
            }
            address += sizeOf(traits);
        }
        follower.runStraight(count, this.waypoints);
        return follower.address;
    }

    private popReturn(): void {
        if (this.mayPop && this.returnCount > 0) {
            this.follower.moveTo(this.returnStack[this.returnTop]);
            this.returnTop = (this.returnTop + RETURN_STACK_SIZE - 1) % RETURN_STACK_SIZE;
            this.returnCount--;
        }
        this.mayPop = false;
    }

    private lose(reason: GapReason): void {
        this.follower.lose(reason);
        this.exception = -1;
        this.halt = 'none';
        this.returnCount = 0;
    }
}
