import { Element, Etm4Walker } from './etm4-walker';

const CAPACITY = 512;
/** Far more than a Cortex-M can have speculated. */
const KEPT = 64;

/** A Cortex-M7 traces ahead of what it completes and takes some of it back, so the newest elements wait here. */
export class ElementQueue {
    private readonly elements = new Uint8Array(CAPACITY);
    private readonly values = new Uint32Array(CAPACITY);
    private length = 0;
    /** How far the core has been seen to speculate. What is older than that is committed without a packet. */
    private depth = 0;
    private uncommitted = 0;

    constructor(private readonly walker: Etm4Walker) { }

    add(element: Element, value: number): void {
        if (this.length === CAPACITY) {
            this.drain(KEPT);
        }
        this.elements[this.length] = element;
        this.values[this.length++] = value;
        if (element <= Element.FunctionReturn) {
            this.uncommitted++;
        }
    }

    commit(count: number): void {
        this.depth = Math.min(Math.max(this.depth, count), KEPT);
        this.uncommitted = Math.max(0, Math.min(this.uncommitted, this.depth) - count);
    }

    /** Takes back that many P0 elements, and all that came after them. */
    cancel(count: number): void {
        this.commit(count);
        while (count > 0 && this.length > 0 && this.elements[this.length - 1] !== Element.Gap) {
            if (this.elements[--this.length] <= Element.FunctionReturn) {
                count--;
            }
        }
    }

    /** Takes back whatever has not been committed. */
    discard(): void {
        this.cancel(Math.min(this.uncommitted, this.depth));
    }

    /** The last branch went the other way, so the addresses after it are void too. */
    mispredict(): void {
        let last = this.length - 1;
        while (last >= 0 && (this.elements[last] === Element.Address || this.elements[last] === Element.TraceInfo)) {
            last--;
        }
        if (last < 0 || this.elements[last] <= Element.Taken) {
            this.length = last + 1;
        }
        if (last >= 0 && this.elements[last] <= Element.Taken) {
            this.elements[last] ^= Element.Taken;
        }
    }

    drain(kept = 0): void {
        const count = this.length - kept;
        for (let index = 0; index < count; index++) {
            this.walker.take(this.elements[index], this.values[index]);
        }
        this.elements.copyWithin(0, count, this.length);
        this.values.copyWithin(0, count, this.length);
        this.length = kept;
    }
}
