import { PacketWriter } from './packet-writer';
import { ETM4_ATOMS, ETM4_SYNC_ZEROS, Etm4Exception, Etm4Header, FIRST_INTERRUPT } from './protocol';
import { Trait, sizeOf } from './thumb';

const MOST_ATOMS = 24;
/** In a packet that does not begin with three taken branches. */
const MOST_MIXED_ATOMS = 5;
const ATOM_HEADERS = new Map([...ETM4_ATOMS].map((atoms, index) => [atoms, Etm4Header.FirstAtoms + index]));

export class Etm4Writer extends PacketWriter {
    /** The last three addresses in the trace, newest first. */
    private readonly recent = new Uint32Array(3);
    /** Those that wait to fill a packet, oldest lowest. */
    private atoms = 0;
    private atomCount = 0;
    /** The address after the instructions that no packet tells of yet, or -1. */
    private runEnd = -1;
    private haltedAt = -1;

    start(address: number): void {
        this.flush();
        // The first "trace on" only ends the halt. It takes a second to make a gap.
        if (this.haltedAt >= 0) {
            this.byte(Etm4Header.TraceOn);
            this.haltedAt = -1;
        }
        this.sync();
        this.byte(Etm4Header.TraceOn);
        this.addressWithContext(address);
    }

    syncIfDue(address: number): void {
        if (this.isSyncDue && this.runEnd < 0 && this.haltedAt < 0) {
            this.sync();
            this.addressWithContext(address);
        }
    }

    instruction(address: number, traits: number, passed: boolean): void {
        this.resume();
        if (traits !== 0 && !(traits & (Trait.Branch | Trait.Barrier))) {
            this.runEnd = address + sizeOf(traits);
            return;
        }
        this.runEnd = -1;
        this.atoms |= (passed ? 1 : 0) << this.atomCount;
        if (++this.atomCount === MOST_ATOMS) {
            this.writeAtomPacket();
        }
    }

    /** What goes is either its atom, or the halt that told of it. */
    cancel(): void {
        this.byte(Etm4Header.Cancel);
        this.byte(1);
        this.haltedAt = -1;
    }

    jump(address: number): void {
        this.writeAtoms();
        const place = this.recent.indexOf(address);
        const changed = (address ^ this.recent[0]) >>> 0;
        if (place >= 0) {
            this.byte(Etm4Header.RecentAddress + place);
        } else if (changed <= 0xffff) {
            this.byte(Etm4Header.ShortAddress);
            this.byte(address >> 1 & 0x7f | (changed > 0xff ? 0x80 : 0));
            if (changed > 0xff) {
                this.byte(address >> 8);
            }
        } else {
            return this.longAddress(Etm4Header.LongAddress, address);
        }
        this.remember(address);
    }

    exception(number: number, returnAddress: number): void {
        this.resume();
        this.writeException(number < Etm4Exception.DebugHalt ? number : Etm4Exception.Interrupt + number - FIRST_INTERRUPT, returnAddress);
    }

    exceptionReturn(): void {
        this.writeAtoms();
        this.byte(Etm4Header.ExceptionReturn);
    }

    /** Only an exception can tell of instructions that no branch has followed. A core that is halted reports one too. */
    flush(): void {
        this.writeAtoms();
        if (this.runEnd >= 0) {
            this.haltedAt = this.runEnd;
            this.writeException(Etm4Exception.DebugHalt, this.runEnd);
        }
    }

    private resume(): void {
        if (this.haltedAt >= 0) {
            this.byte(Etm4Header.TraceOn);
            this.jump(this.haltedAt);
            this.haltedAt = -1;
        }
    }

    private writeException(type: number, returnAddress: number): void {
        this.writeAtoms();
        this.byte(Etm4Header.Exception);
        this.byte((type > 0x1f ? 0x80 : 0) | (type & 0x1f) << 1 | 1);
        if (type > 0x1f) {
            this.byte(type >> 5);
        }
        this.jump(returnAddress);
        this.runEnd = -1;
    }

    private sync(): void {
        this.writeAtoms();
        this.align(ETM4_SYNC_ZEROS);
        this.byte(Etm4Header.TraceInfo);
        this.byte(0);
        this.recent.fill(0);
    }

    private addressWithContext(address: number): void {
        this.longAddress(Etm4Header.AddressWithContext, address);
        this.byte(0);
    }

    private longAddress(header: number, address: number): void {
        this.byte(header);
        this.word(address & ~0xff | address >> 1 & 0x7f);
        this.remember(address);
    }

    private remember(address: number): void {
        this.recent[2] = this.recent[1];
        this.recent[1] = this.recent[0];
        this.recent[0] = address;
    }

    private writeAtoms(): void {
        while (this.atomCount > 0) {
            this.writeAtomPacket();
        }
    }

    /** Takes as many of the oldest atoms as any one packet can hold. */
    private writeAtomPacket(): void {
        for (let count = (this.atoms & 7) === 7 ? this.atomCount : Math.min(this.atomCount, MOST_MIXED_ATOMS); ; count--) {
            const header = ATOM_HEADERS.get(1 << count | this.atoms & (1 << count) - 1);
            if (header !== undefined) {
                this.atoms >>= count;
                this.atomCount -= count;
                return this.byte(header);
            }
        }
    }
}
