import { GapReason } from './history';
import { PacketParser, withLowBits } from './packet-parser';
import { ETM3_EXCEPTIONS, Etm3Header, Etm3SyncReason, NO_ADDRESS, RESET } from './protocol';
import { Trait } from './thumb';

const TIMESTAMP_BYTES = 9;
/** Of doubt: enough only to tell apart two readings that are both sound. */
const TIE_BREAKER = 1 / 1024;

/** ETMv3.4 and 3.5 as Cortex-M has them: an atom for every instruction, and no data, context ids or cycle-accurate atoms. */
export class Etm3Parser extends PacketParser {
    /** The last address in the trace, which the next is compressed against. Negative until an instruction sync. */
    private base = -1;

    protected packet(header: number): boolean {
        if (header & 1) {
            return this.branch(header);
        }
        if (header & 0x80) {
            return this.atoms(header);
        }
        switch (header) {
            case Etm3Header.InstructionSyncWithCycles:
                this.field();
                return this.instructionSync();
            case Etm3Header.InstructionSync:
                return this.instructionSync();
            case Etm3Header.ExceptionExit:
                if (this.base >= 0) {
                    this.follower.exceptionReturn();
                }
                return true;
            case Etm3Header.CycleCount:
                this.field();
                return true;
            case Etm3Header.Timestamp:
            case Etm3Header.TimestampAfterClockChange:
                this.field(TIMESTAMP_BYTES);
                return true;
            // A sync may have more zeros than it needs.
            case 0:
            case Etm3Header.Trigger:
            case Etm3Header.Ignore:
            case Etm3Header.ContextId:
            case Etm3Header.ExceptionEntry:
                return true;
            default:
                return false;
        }
    }

    protected reject(): void {
        this.base = -1;
        if (this.locked) {
            this.follower.lose(GapReason.NotUnderstood);
        }
    }

    private atoms(header: number): boolean {
        const follower = this.follower;
        if (header & 2) {
            if (header & 0x70) {
                return false;
            }
            follower.execute(!(header & 8));
            follower.execute(!(header & 4));
            return true;
        }
        for (let count = header >> 2 & 0xf; count > 0; count--) {
            count -= follower.runStraight(count - 1, Trait.Branch);
            follower.execute(true);
        }
        if (header & 0x40) {
            follower.execute(false);
        }
        return true;
    }

    private instructionSync(): boolean {
        const info = this.byte();
        const address = (this.word() & ~1) >>> 0;
        if (this.isCut) {
            return true;
        }
        // These bits are for data trace and Jazelle.
        if (info & 0x90) {
            return false;
        }
        this.locked = true;
        this.base = address;
        const reason: Etm3SyncReason = info >> 5 & 3;
        if (reason === Etm3SyncReason.DebugExit) {
            this.follower.resume(address);
            return true;
        }
        if (reason !== Etm3SyncReason.Periodic) {
            this.follower.lose(reason === Etm3SyncReason.Overflow ? GapReason.Overflow : GapReason.TraceOn);
        }
        this.follower.jump(address);
        return true;
    }

    private branch(header: number): boolean {
        const isAlternative = this.dialect.format === 'etm3-alternative';
        let bits = header & 0x7e;
        let count = 7;
        let hasException = false;
        for (let byte = header; byte & 0x80;) {
            byte = this.byte();
            if (count === 28 && (byte & 0xb0) !== 0x10 && !this.isCut) {
                // Not Thumb.
                return false;
            }
            const width = count === 28 ? 4 : byte < 0x80 && isAlternative ? 6 : 7;
            hasException = width < 7 && (byte & 0x40) !== 0;
            bits |= (byte & (1 << width) - 1) << count;
            count += width;
        }
        const first = hasException ? this.byte() : 0;
        const code = this.exceptionCode(first);
        if (this.base >= 0 && !this.isCut) {
            const address = withLowBits(this.base, bits, count);
            if (hasException && count === 32 && (address ^ this.base) >>> 27 === 0 && isAlternative) {
                // Only the original encoding needs all five bytes for this.
                this.follower.doubt += TIE_BREAKER;
            }
            this.base = address;
            if (first & 0x20) {
                this.follower.cancel();
            }
            if (code !== 0) {
                const number = ETM3_EXCEPTIONS[code] ?? code;
                this.follower.exception(number, number === RESET ? NO_ADDRESS : this.follower.address);
            }
            this.follower.jump(this.base);
        }
        return true;
    }

    /** Reads the rest of the exception bytes. One with bit 6 only tells where an interrupted load or store goes on. */
    private exceptionCode(first: number): number {
        const second = first & 0x80 ? this.byte() : 0;
        if (second & 0x80) {
            this.byte();
        }
        return first >> 1 & 0xf | (second & 0x40 ? 0 : (second & 0x1f) << 4);
    }
}
