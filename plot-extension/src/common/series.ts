export const KEPT_POINTS = 2 ** 20;
/** The oldest points go in one move, so that most appends move nothing. */
const DROPPED_AT_ONCE = 2 ** 17;
const BLOCK = 32;

/** What one pixel column holds. Where it has no number, `low` is greater than `high`. */
export interface Envelope {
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
    indexAt(time: number, from = 0): number {
        let [low, high] = [from, this.length];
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

    /** The least and greatest value in each of some equal spans, so that a spike of one sample is never lost. */
    envelope(start: number, end: number, columns: number): Envelope {
        const { values, lows, highs } = this;
        const envelope = { low: new Float64Array(columns), high: new Float64Array(columns) };
        let at = this.indexAt(start);
        for (let column = 0; column < columns; column++) {
            const stop = this.indexAt(column === columns - 1 ? justAfter(end) : start + (end - start) * (column + 1) / columns, at);
            let low = Infinity;
            let high = -Infinity;
            while (at < stop) {
                const wholeBlock = at % BLOCK === 0 && at + BLOCK <= stop;
                const least = wholeBlock ? lows[at / BLOCK] : values[at];
                const most = wholeBlock ? highs[at / BLOCK] : values[at];
                low = least < low ? least : low;
                high = most > high ? most : high;
                at += wholeBlock ? BLOCK : 1;
            }
            envelope.low[column] = low;
            envelope.high[column] = high;
        }
        return envelope;
    }

    private makeRoom(): void {
        const full = this.length >= KEPT_POINTS + DROPPED_AT_ONCE;
        const capacity = Math.min(this.length * 2, KEPT_POINTS + DROPPED_AT_ONCE);
        const move = (array: Float64Array, pointsPerEntry: number): Float64Array => {
            const moved = full ? array : new Float64Array(capacity / pointsPerEntry);
            moved.set(array.subarray(full ? DROPPED_AT_ONCE / pointsPerEntry : 0));
            return moved;
        };
        [this.times, this.values, this.lows, this.highs] = [move(this.times, 1), move(this.values, 1), move(this.lows, BLOCK), move(this.highs, BLOCK)];
        this.length -= full ? DROPPED_AT_ONCE : 0;
    }
}

/** Makes the end of a range part of it. */
export function justAfter(time: number): number {
    return time + Math.max(Math.abs(time) * Number.EPSILON, Number.MIN_VALUE);
}
