import { SYNC_END } from './protocol';

const SYNC_PERIOD = 1024;

/** Makes the packets of one version of ETM. */
export abstract class PacketWriter {
    private sinceSync = 0;

    constructor(private readonly write: (byte: number) => void) { }

    /** At the start of the trace, and after a gap. */
    abstract start(address: number): void;
    /** `address` is that of the next instruction. */
    abstract syncIfDue(address: number): void;
    abstract instruction(address: number, traits: number, passed: boolean): void;
    /** Takes back the instruction that came just before a flush. */
    abstract cancel(address: number): void;
    /** Gives an address that does not follow from the program. */
    abstract jump(address: number): void;
    abstract exception(number: number, returnAddress: number): void;
    abstract exceptionReturn(): void;
    abstract flush(): void;

    protected get isSyncDue(): boolean {
        return this.sinceSync >= SYNC_PERIOD;
    }

    protected byte(value: number): void {
        this.sinceSync++;
        this.write(value & 0xff);
    }

    protected word(value: number): void {
        for (let shift = 0; shift < 32; shift += 8) {
            this.byte(value >> shift);
        }
    }

    protected align(zeros: number): void {
        this.sinceSync = 0;
        for (let count = 0; count < zeros; count++) {
            this.byte(0);
        }
        this.byte(SYNC_END);
    }
}
