import { PacketWriter } from './packet-writer';
import { ETM3_EXCEPTIONS, ETM3_SYNC_ZEROS, Etm3Header, Etm3SyncReason, NO_ADDRESS } from './protocol';

const MOST_PASSED = 15;

export class Etm3Writer extends PacketWriter {
    /** The last address in the trace. */
    private base = 0;
    /** Atoms that wait to fill a packet. */
    private passed = 0;
    /** The code of an exception that waits for the address of its handler, or 0. */
    private entering = 0;

    constructor(write: (byte: number) => void, private readonly isAlternative: boolean) {
        super(write);
    }

    start(address: number): void {
        this.sync(address, Etm3SyncReason.TraceOn);
    }

    syncIfDue(address: number): void {
        if (this.isSyncDue) {
            this.sync(address, Etm3SyncReason.Periodic);
        }
    }

    instruction(_address: number, _traits: number, passed: boolean): void {
        if (!passed) {
            this.byte(0xc0 | this.passed << 2);
            this.passed = 0;
        } else if (++this.passed === MOST_PASSED) {
            this.writeAtoms();
        }
    }

    cancel(address: number): void {
        this.branch(address, true);
    }

    jump(address: number): void {
        this.branch(address, false);
    }

    exception(number: number): void {
        this.flush();
        this.entering = number < ETM3_EXCEPTIONS.length ? ETM3_EXCEPTIONS.indexOf(number) : number;
    }

    exceptionReturn(): void {
        this.flush();
        this.byte(Etm3Header.ExceptionExit);
    }

    flush(): void {
        this.writeAtoms();
        // Of several branch packets in a row the last counts, so the handler's address can still follow.
        if (this.entering !== 0) {
            this.jump(NO_ADDRESS);
        }
    }

    private sync(address: number, reason: Etm3SyncReason): void {
        this.flush();
        this.align(ETM3_SYNC_ZEROS);
        this.byte(Etm3Header.InstructionSync);
        this.byte(reason << 5 | 1);
        this.word(address | 1);
        this.base = address;
    }

    private writeAtoms(): void {
        if (this.passed > 0) {
            this.byte(0x80 | this.passed << 2);
            this.passed = 0;
        }
    }

    private branch(address: number, cancels: boolean): void {
        this.writeAtoms();
        const code = this.entering;
        const hasException = cancels || code !== 0;
        const length = this.branchLength(address, hasException);
        for (let index = 0; index < length - 1; index++) {
            this.byte(0x80 | address >>> 7 * index | (index === 0 ? 1 : 0));
        }
        const last = address >>> 7 * (length - 1);
        if (length === 1) {
            this.byte(last & 0x7e | 1);
        } else {
            this.byte((length === 5 ? 0x10 | last : last & (this.isAlternative ? 0x3f : 0x7f)) | (hasException ? 0x40 : 0));
        }
        if (hasException) {
            this.byte((code > 0xf ? 0x80 : 0) | (cancels ? 0x20 : 0) | (code & 0xf) << 1);
        }
        if (code > 0xf) {
            this.byte(code >> 4);
        }
        this.base = address;
        this.entering = 0;
    }

    /** The original encoding marks an exception in a fifth byte only. The alternative one gives up a bit of any last byte but the first. */
    private branchLength(address: number, hasException: boolean): number {
        const bits = 32 - Math.clz32(address ^ this.base);
        if (bits <= 7 && !hasException) {
            return 1;
        }
        if (this.isAlternative) {
            return Math.max(2, Math.ceil((bits + 1) / 7));
        }
        return hasException ? 5 : Math.ceil(bits / 7);
    }
}
