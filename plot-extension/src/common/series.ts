export const KEPT_POINTS = 2 ** 20;
/** The oldest points go in one move, so that most appends move nothing. */
const DROPPED_AT_ONCE = 2 ** 17;
const BLOCK = 32;
const SAME_MOMENT_MS = 1;

/** The extremes in each pixel column. Where a column has no number, `low` is greater than `high`. */
export interface Envelope {
    /** Column `n` starts at the time `(first + n) * width`, so a moving view keeps most of its columns. */
    readonly first: number;
    readonly width: number;
    readonly low: Float64Array;
    readonly high: Float64Array;
}

/** At least the last million points of one quantity, in time order. NaN is a gap. */
export class Series {
    length = 0;
    times: Float64Array = new Float64Array(BLOCK);
    values: Float64Array = new Float64Array(BLOCK);
    /** The extremes of each block of points, which let a zoomed-out view skip the points themselves. */
    private lows: Float64Array = new Float64Array(1);
    private highs: Float64Array = new Float64Array(1);
    /** Columns that end by `settledAt` can get no more points. */
    private previous?: Envelope & { readonly settledAt: number };

    constructor(readonly name: string) { }

    append(time: number, value: number): void {
        if (this.length === this.times.length) {
            this.makeRoom();
        }
        const at = this.length++;
        const block = Math.floor(at / BLOCK);
        // A clock that is set back must not break the order.
        this.times[at] = at > 0 ? Math.max(time, this.times[at - 1]) : time;
        this.values[at] = Number.isFinite(value) ? value : NaN;
        if (at % BLOCK === 0) {
            this.lows[block] = Infinity;
            this.highs[block] = -Infinity;
        }
        if (Number.isFinite(value)) {
            this.lows[block] = Math.min(this.lows[block], value);
            this.highs[block] = Math.max(this.highs[block], value);
        }
    }

    /** How many points are earlier than this. */
    indexAt(time: number): number {
        let low = 0;
        let high = this.length;
        while (low < high) {
            const middle = (low + high) >>> 1;
            if (this.times[middle] < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    valueNear(time: number): number {
        const after = Math.min(this.indexAt(time), this.length - 1);
        return this.values[after > 0 && time - this.times[after - 1] < this.times[after] - time ? after - 1 : after];
    }

    /** The last that had come by then. */
    valueAt(time: number): number {
        return this.values[this.indexAt(time + SAME_MOMENT_MS) - 1] ?? NaN;
    }

    /** The least and greatest value in each of some equal spans, so that a spike of one sample is never lost. */
    envelope(start: number, spanMs: number, columns: number): Envelope {
        const width = spanMs / columns;
        const first = Math.floor(start / width);
        const envelope = { first, width, low: new Float64Array(columns + 1), high: new Float64Array(columns + 1) };
        const known = this.previous?.width === width ? this.previous : undefined;
        for (let column = 0, from = -1; column <= columns; column++) {
            const end = (first + column + 1) * width;
            const there = first + column - (known?.first ?? 0);
            if (known && there >= 0 && there < known.low.length && end <= known.settledAt) {
                envelope.low[column] = known.low[there];
                envelope.high[column] = known.high[there];
                from = -1;
            } else {
                const until = this.indexAt(end);
                this.measure(from < 0 ? this.indexAt((first + column) * width) : from, until, envelope, column);
                from = until;
            }
        }
        this.previous = { ...envelope, settledAt: this.times[this.length - 1] ?? -Infinity };
        return envelope;
    }

    private measure(from: number, until: number, { low, high }: Envelope, column: number): void {
        const include = (lows: Float64Array, highs: Float64Array, start: number, end: number): void => {
            let [least, most] = [low[column], high[column]];
            for (let at = start; at < end; at++) {
                least = lows[at] < least ? lows[at] : least;
                most = highs[at] > most ? highs[at] : most;
            }
            low[column] = least;
            high[column] = most;
        };
        const blocksFrom = Math.min(Math.ceil(from / BLOCK) * BLOCK, until);
        const blocksUntil = Math.max(until - until % BLOCK, blocksFrom);
        low[column] = Infinity;
        high[column] = -Infinity;
        include(this.values, this.values, from, blocksFrom);
        include(this.lows, this.highs, Math.floor(blocksFrom / BLOCK), Math.floor(blocksUntil / BLOCK));
        include(this.values, this.values, blocksUntil, until);
    }

    private makeRoom(): void {
        const full = this.length >= KEPT_POINTS + DROPPED_AT_ONCE;
        const capacity = Math.min(this.length * 2, KEPT_POINTS + DROPPED_AT_ONCE);
        const move = (array: Float64Array, pointsPerEntry: number): Float64Array => {
            const moved = full ? array : new Float64Array(capacity / pointsPerEntry);
            moved.set(array.subarray(full ? DROPPED_AT_ONCE / pointsPerEntry : 0));
            return moved;
        };
        [this.times, this.values, this.lows, this.highs] = [move(this.times, 1), move(this.values, 1), move(this.lows, BLOCK),
            move(this.highs, BLOCK)];
        this.length -= full ? DROPPED_AT_ONCE : 0;
    }
}
