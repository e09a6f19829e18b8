import { ElementQueue } from './element-queue';
import { AT_TARGET, Element, Etm4Walker } from './etm4-walker';
import { GapReason } from './history';
import { PacketParser, withLowBits } from './packet-parser';
import { ETM4_ATOMS, Etm4Header } from './protocol';
import { Trait } from './thumb';

const TIMESTAMP_BYTES = 9;
const CYCLE_COUNT_BYTES = 3;
const CONDITION_BYTES = 6;
const DISCARD = 0x03;
const OVERFLOW = 0x05;

/** By the lowest bits of a mispredict or a short cancel: the atoms that come before it. */
const LEADING_ATOMS = [0b1, 0b11, 0b111, 0b10];

/** The instruction stream of ETMv4, as Cortex-M has it: 32-bit addresses and no Q elements. */
export class Etm4Parser extends PacketParser {
    private readonly walker = new Etm4Walker(this.follower);
    private readonly queue = new ElementQueue(this.walker);
    /** The last three addresses, newest first. */
    private readonly recent = new Uint32Array(3);
    /** Addresses mean nothing before a trace info packet. */
    private hasInfo = false;

    override parse(bytes: Uint8Array, limit: number, isLast: boolean): number {
        this.walker.waypoints = Trait.Branch | Trait.Barrier | (this.dialect.waitsHaveAtoms ? Trait.Wait : 0);
        return super.parse(bytes, limit, isLast);
    }

    override end(): void {
        this.queue.drain();
        super.end();
    }

    protected packet(header: number): boolean {
        if (header >= Etm4Header.FirstAtoms) {
            this.atoms(ETM4_ATOMS[header - Etm4Header.FirstAtoms]);
            return true;
        }
        if (header >= Etm4Header.SameContext) {
            return this.addressOrContext(header);
        }
        if (header >= 0x40) {
            return this.skipConditionOrEvent(header);
        }
        if (header >= Etm4Header.Commit) {
            this.resolveSpeculation(header);
            return true;
        }
        if (header >= 0x0c) {
            this.cycleCountOrMarker(header);
            return true;
        }
        return this.control(header);
    }

    protected reject(): void {
        if (this.locked) {
            this.queue.add(Element.Gap, GapReason.NotUnderstood);
        }
        this.hasInfo = false;
    }

    private add(element: Element, value = 0): void {
        if (this.hasInfo && !this.isCut) {
            this.queue.add(element, value);
        }
    }

    private atoms(atoms: number): void {
        for (; atoms > 1 && this.hasInfo; atoms >>= 1) {
            this.queue.add(atoms & 1, 0);
        }
    }

    private control(header: number): boolean {
        switch (header) {
            case Etm4Header.Extension:
                return this.isAtEnd || this.extension(this.byte());
            case Etm4Header.TraceInfo:
                this.traceInfo();
                return true;
            case Etm4Header.Timestamp:
            case Etm4Header.TimestampWithCycles:
                this.field(TIMESTAMP_BYTES);
                this.field(header & 1 ? CYCLE_COUNT_BYTES : 0);
                return true;
            case Etm4Header.TraceOn:
                this.add(Element.TraceOn);
                return true;
            case Etm4Header.FunctionReturn:
                this.add(Element.FunctionReturn);
                return true;
            case Etm4Header.Exception: {
                const first = this.byte();
                const type = first >> 1 & 0x1f | (first & 0x80 ? (this.byte() & 0x1f) << 5 : 0);
                this.add(Element.Exception, type | (first & 0x40 ? AT_TARGET : 0));
                return true;
            }
            case Etm4Header.ExceptionReturn:
                this.add(Element.ExceptionReturn);
                return true;
            default:
                return false;
        }
    }

    private extension(kind: number): boolean {
        if (kind === DISCARD || kind === OVERFLOW) {
            this.queue.discard();
        }
        // A discard alone is no gap: the trace may end there, and says so itself if it starts again.
        if (kind === OVERFLOW) {
            this.add(Element.Gap, GapReason.Overflow);
        }
        // A sync may have more zeros than it needs.
        return kind === DISCARD || kind === OVERFLOW || kind === 0;
    }

    private traceInfo(): void {
        for (let sections = this.field() & 0x1f; sections !== 0; sections >>= 1) {
            this.field(sections & 1 ? 5 : 0);
        }
        this.recent.fill(0);
        this.hasInfo = true;
        this.add(Element.TraceInfo);
    }

    private cycleCountOrMarker(header: number): void {
        let commits = 0;
        if (header < 0x0e) {
            const payload = this.byte();
            // The other form counts back from the core's greatest depth, which only its registers tell.
            commits = header & 1 ? 0 : (payload >> 4) + 1;
        } else if (header < 0x10) {
            commits = this.field(this.dialect.cyclesCommit ? 5 : 0);
            this.field(header & 1 ? 0 : CYCLE_COUNT_BYTES);
        } else if (header < 0x20) {
            commits = (header >> 2 & 3) + 1;
        }
        if (this.dialect.cyclesCommit && commits > 0) {
            this.queue.commit(commits);
        }
    }

    private resolveSpeculation(header: number): void {
        if (header === Etm4Header.Commit) {
            return this.queue.commit(this.field());
        }
        if (header <= Etm4Header.CancelAndMispredict) {
            this.queue.cancel(this.field());
        } else if (header < 0x38) {
            this.atoms(LEADING_ATOMS[header & 3]);
            this.queue.cancel(header >> 2 & 1);
        } else {
            this.atoms(LEADING_ATOMS[header & 1]);
            this.queue.cancel((header >> 1 & 3) + 2);
        }
        if (header !== Etm4Header.Cancel && !this.isCut) {
            this.queue.mispredict();
        }
    }

    private skipConditionOrEvent(header: number): boolean {
        if ((header & 0xf0) === 0x50 || header === 0x6d) {
            this.byte();
        } else if ((header & 0xf8) === 0x68) {
            this.field(CONDITION_BYTES);
            this.field(header < 0x6c ? CONDITION_BYTES : 0);
        } else if (header < 0x70) {
            return header < 0x50 && header !== 0x47 && header !== 0x4b && header !== 0x4f;
        }
        return true;
    }

    /** Each form that can hold a Thumb address has a twin, one lower, for addresses that are a multiple of 4. */
    private addressOrContext(header: number): boolean {
        switch (header) {
            case Etm4Header.SameContext:
                return true;
            case Etm4Header.Context:
                this.skipContext();
                return true;
            case Etm4Header.RecentAddress:
            case Etm4Header.RecentAddress + 1:
            case Etm4Header.RecentAddress + 2:
                return this.address(this.recent[header & 3]);
            case Etm4Header.ShortAddress - 1:
            case Etm4Header.ShortAddress: {
                const shift = header === Etm4Header.ShortAddress ? 1 : 2;
                const first = this.byte();
                const bits = first & 0x7f | (first & 0x80 ? this.byte() << 7 : 0);
                return this.address(withLowBits(this.recent[0], bits << shift, (first & 0x80 ? 15 : 7) + shift));
            }
            case Etm4Header.LongAddress - 1:
            case Etm4Header.LongAddress:
            case Etm4Header.AddressWithContext - 1:
            case Etm4Header.AddressWithContext: {
                const word = this.word();
                const low = header & 1 ? (word & 0x7f) << 1 | word & 0xff00 : (word & 0x7f) << 2 | (word & 0x7f00) << 1;
                if (header <= Etm4Header.AddressWithContext) {
                    this.skipContext();
                }
                return this.address(withLowBits(word, low, 16));
            }
            default:
                return false;
        }
    }

    private address(address: number): boolean {
        this.recent[2] = this.recent[1];
        this.recent[1] = this.recent[0];
        this.recent[0] = address;
        this.locked ||= this.hasInfo && !this.isCut;
        this.add(Element.Address, address);
        return true;
    }

    private skipContext(): void {
        const info = this.byte();
        if (info & 0x40) {
            this.byte();
        }
        if (info & 0x80) {
            this.word();
        }
    }
}
