import { Trait, branchOffset, classify, isWide, itLength, sizeOf } from './thumb';

/** From an IT to the last instruction that it can cover. */
const IT_REACH = 14;

class Region {
    readonly end: number;
    /** One for each halfword, filled in when it is first asked for. */
    readonly traits: Uint16Array;
    readonly targets: Uint32Array;

    constructor(readonly start: number, readonly bytes: Uint8Array) {
        this.end = start + bytes.length - 1;
        this.traits = new Uint16Array(bytes.length >> 1);
        this.targets = new Uint32Array(bytes.length >> 1);
    }

    classify(offset: number): number {
        const first = this.halfword(offset);
        const second = this.halfword(offset + 2);
        const traits = classify(first, second) | (this.isInItBlock(offset) ? Trait.Conditional : 0);
        if (offset + sizeOf(traits) > this.bytes.length) {
            return 0;
        }
        if (traits & Trait.Direct) {
            this.targets[offset >> 1] = this.start + offset + 4 + branchOffset(first, second);
        }
        return this.traits[offset >> 1] = traits;
    }

    /** Thumb cannot be read backwards, so data that looks like an IT counts too. That only makes the checks more lenient. */
    private isInItBlock(offset: number): boolean {
        for (let it = offset - 2; it >= Math.max(0, offset - IT_REACH); it -= 2) {
            for (let left = itLength(this.halfword(it)), at = it + 2; left > 0 && at <= offset; left--) {
                if (at === offset) {
                    return true;
                }
                at += isWide(this.halfword(at)) ? 4 : 2;
            }
        }
        return false;
    }

    private halfword(offset: number): number {
        return offset + 1 < this.bytes.length ? this.bytes[offset] | this.bytes[offset + 1] << 8 : 0;
    }
}

/** The code of a firmware. A trace holds little more than the outcomes of branches, and the rest is read from here. */
export class Program {
    private readonly regions: Region[];
    /** Of the last address that was found. The next is nearly always in it too. */
    private region = new Region(0, new Uint8Array());

    constructor(code: readonly { start: number; bytes: Uint8Array }[]) {
        this.regions = code.map(({ start, bytes }) => new Region(start, bytes));
    }

    /** Bits of `Trait`, or 0 outside the code. */
    traitsAt(address: number): number {
        if ((address < this.region.start || address >= this.region.end) && !this.enter(address)) {
            return 0;
        }
        const region = this.region;
        const offset = address - region.start;
        return address & 1 ? 0 : region.traits[offset >> 1] || region.classify(offset);
    }

    /** Of a direct branch. */
    targetAt(address: number): number {
        return this.traitsAt(address) && this.region.targets[address - this.region.start >> 1];
    }

    /** The 2 or 4 bytes of that instruction. */
    bytesAt(address: number): Uint8Array | undefined {
        const traits = this.traitsAt(address);
        const offset = address - this.region.start;
        return traits ? this.region.bytes.subarray(offset, offset + sizeOf(traits)) : undefined;
    }

    /** The instruction that runs next, where the code alone tells. */
    successorOf(address: number): number | undefined {
        const traits = this.traitsAt(address);
        if (traits & Trait.Branch) {
            return traits & (Trait.Indirect | Trait.Conditional) ? undefined : this.targetAt(address);
        }
        return traits ? address + sizeOf(traits) : undefined;
    }

    /** Anything can follow an instruction that is not known. */
    canFollow(address: number, next: number): boolean {
        const traits = this.traitsAt(address);
        if (traits === 0 || traits & Trait.Indirect || (traits & Trait.Direct && next === this.targetAt(address))) {
            return true;
        }
        return next === address + sizeOf(traits) && (traits & (Trait.Direct | Trait.Conditional)) !== Trait.Direct;
    }

    private enter(address: number): boolean {
        for (const region of this.regions) {
            if (address >= region.start && address < region.end) {
                this.region = region;
                return true;
            }
        }
        return false;
    }
}
