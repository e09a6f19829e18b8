import { Code, GLOBAL_TIME_HIGH, GLOBAL_TIME_LOW, LONGEST, PacketBatch, SYNC_END, isLocalTime, isPage, lengthAt } from './packets';

const PIECE = 2 ** 14;
const LONGEST_PACKET = 7;
/** A timestamp follows the packets that it is for, and reaches back over at most this many. */
const HELD = 16;
const GLOBAL_LOW_BITS = 26;
const LONG_LOCAL_TIME = 0xc0;
/** By header, and 0 unless it is a source packet's. */
const PAYLOAD_MASKS = Int32Array.from(LONGEST, (length, header) => length > 0 ? [0, 0xff, 0xffff, -1][header & 3] : 0);

/** Turns ITM and DWT bytes, cut anywhere, into batches of packets. */
export class ItmDecoder {
    /** Bytes that belonged to no packet. */
    skipped = 0;
    private readonly bytes = new Uint8Array(PIECE + 2 * LONGEST_PACKET);
    private readonly view = new DataView(this.bytes.buffer);
    private readonly batch = {
        count: 0,
        codes: new Uint16Array(this.bytes.length + HELD),
        values: new Uint32Array(this.bytes.length + HELD),
        times: new Float64Array(this.bytes.length + 2 * HELD)
    };
    /** Bytes of a packet that is cut off. */
    private carried = 0;
    private count = 0;
    /** The packets before this one have their time. */
    private stamped = 0;
    private page = 0;
    private zeros = 0;
    private time = NaN;
    private hasLocalTime = false;
    private readonly globalTime = { low: 0, high: 0 };

    constructor(private readonly onBatch: (batch: PacketBatch) => void) { }

    get hasTimestamps(): boolean {
        return !Number.isNaN(this.time);
    }

    push(chunk: Uint8Array): void {
        for (let from = 0; from < chunk.length; from += PIECE) {
            const piece = chunk.subarray(from, from + PIECE);
            const end = this.carried + piece.length;
            this.bytes.set(piece, this.carried);
            const reached = this.decode(end);
            this.bytes.copyWithin(0, reached, end);
            this.carried = end - reached;
            this.emit(Math.max(this.stamped, this.count - HELD));
        }
    }

    /** Gives the packets that still wait for a timestamp. */
    flush(): void {
        this.emit(this.count);
    }

    /** What comes next does not go on from what came before. */
    interrupt(): void {
        this.flush();
        this.skipped += this.carried;
        this.carried = this.zeros = this.page = 0;
    }

    private decode(end: number): number {
        let at = 0;
        while (at < end) {
            at = this.zeros === 0 ? this.decodeUsual(at, end) : at;
            const length = lengthAt(this.bytes, at, end);
            if (at + (length || 1) > end) {
                break;
            }
            at += this.decodeOther(at, length);
        }
        return at;
    }

    /**
     * Nearly all the time goes here, so it takes source packets of every kind without a branch.
     * It stops at the first rare packet, and before the last bytes.
     */
    private decodeUsual(from: number, end: number): number {
        const { bytes, view, page, batch: { codes, values } } = this;
        let { count } = this;
        let at = from;
        while (at < end - LONGEST_PACKET) {
            const header = bytes[at];
            const mask = PAYLOAD_MASKS[header];
            if (mask !== 0) {
                codes[count] = header | page & (header >> 2 & 1) - 1;
                values[count++] = view.getInt32(at + 1, true) & mask;
                at += 1 + (1 << (header & 3) >> 1);
            } else if ((header & 0xcf) === LONG_LOCAL_TIME && this.hasLocalTime) {
                const word = view.getInt32(at + 1, true);
                const ends = ~word & 0x808080 | 1 << 31;
                const unused = Math.clz32(ends & -ends);
                const used = word << unused >>> unused;
                this.count = count;
                this.stamp(this.time + (used & 0x7f | used >> 1 & 0x3f80 | used >> 2 & 0x1fc000 | used >> 3 & 0xfe00000));
                at += 5 - (unused >> 3);
            } else {
                break;
            }
        }
        this.count = count;
        return at;
    }

    /** Returns the bytes that it took. */
    private decodeOther(at: number, length: number): number {
        const header = this.bytes[at];
        if (header === 0) {
            this.zeros++;
        } else if (this.zeros > 0) {
            this.skipped += header === SYNC_END ? 0 : this.zeros;
            this.zeros = this.page = 0;
            return Number(header === SYNC_END);
        } else if (length === 0) {
            this.skipped++;
            this.page = 0;
            this.batch.codes[this.count++] = Code.Malformed;
        } else if (header & 3) {
            this.batch.codes[this.count] = header & 4 ? header : header | this.page;
            this.batch.values[this.count++] = this.view.getInt32(at + 1, true) & PAYLOAD_MASKS[header];
        } else if (header === Code.Overflow) {
            this.batch.codes[this.count++] = header;
        } else if (isLocalTime(header)) {
            this.stamp((this.hasLocalTime ? this.time : 0) + (length === 1 ? header >> 4 : this.continuedValue(at, length)));
            this.hasLocalTime = true;
        } else if (isPage(header)) {
            this.page = header >> 4 << 8;
        } else if (!this.hasLocalTime && (header === GLOBAL_TIME_LOW || header === GLOBAL_TIME_HIGH)) {
            this.takeGlobalTime(header, this.continuedValue(at, length), Math.min(7 * (length - 1), GLOBAL_LOW_BITS));
        }
        return length || 1;
    }

    private continuedValue(at: number, length: number): number {
        let value = 0;
        for (let index = at + length - 1; index > at; index--) {
            value = value * 128 + (this.bytes[index] & 0x7f);
        }
        return value;
    }

    /** A low part leaves out the upper bits that have not changed. */
    private takeGlobalTime(header: number, value: number, lowBits: number): void {
        const { globalTime } = this;
        if (header === GLOBAL_TIME_HIGH) {
            globalTime.high = value;
        } else {
            const low = globalTime.low >> lowBits << lowBits | value & (1 << lowBits) - 1;
            // The high part that goes with a wrap comes only afterwards.
            globalTime.high += low < globalTime.low ? 1 : 0;
            globalTime.low = low;
            this.stamp(globalTime.high * 2 ** GLOBAL_LOW_BITS + low);
        }
    }

    private stamp(time: number): void {
        const { count, batch: { times } } = this;
        const from = Math.max(this.stamped, count - HELD);
        if (from > this.stamped) {
            times.fill(this.time, this.stamped, from);
        }
        // A loop of one length is quicker than one that ends where no processor can foresee. The rest is overwritten later.
        for (let index = from; index < from + HELD; index++) {
            times[index] = time;
        }
        this.stamped = count;
        this.time = time;
    }

    private emit(until: number): void {
        const { batch, count } = this;
        if (until > 0) {
            batch.times.fill(this.time, this.stamped, until);
            batch.count = until;
            this.onBatch(batch);
            batch.codes.copyWithin(0, until, count);
            batch.values.copyWithin(0, until, count);
            this.count -= until;
            this.stamped = 0;
        }
    }
}
