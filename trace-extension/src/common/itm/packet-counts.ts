import { CODE_COUNT, Code, ExceptionEvent, PacketBatch } from './packets';

const EXCEPTION_BITS = 0x31ff;
const EXCEPTION_NUMBERS = 0x200;
const MOST_UNCARRIED = 2 ** 30;

/** By code: the bits of its value that are counted apart. */
const COUNTED_BITS = new Int32Array(CODE_COUNT).fill(EXCEPTION_BITS, Code.Exception, Code.Exception + 1);

/** Counts in small integers, which is quicker, and carries them over before they can wrap. */
export class PacketCounts {
    private readonly recent = new Int32Array(CODE_COUNT + EXCEPTION_BITS + 1);
    private readonly totals = new Float64Array(this.recent.length);
    private uncarried = 0;

    get byCode(): Float64Array {
        return this.carry().subarray(0, CODE_COUNT);
    }

    /** By exception number. */
    get entries(): Float64Array {
        const first = CODE_COUNT + (ExceptionEvent.Enter << 12);
        return this.carry().subarray(first, first + EXCEPTION_NUMBERS);
    }

    add({ count, codes, values }: PacketBatch): void {
        const { recent } = this;
        for (let index = 0; index < count; index++) {
            const code = codes[index];
            recent[code]++;
            recent[CODE_COUNT + (values[index] & COUNTED_BITS[code])]++;
        }
        if ((this.uncarried += count) > MOST_UNCARRIED) {
            this.carry();
        }
    }

    private carry(): Float64Array {
        const { recent, totals } = this;
        for (let index = 0; index < recent.length && this.uncarried > 0; index++) {
            totals[index] += recent[index];
        }
        recent.fill(0);
        this.uncarried = 0;
        return totals;
    }
}
