import { setTimeout } from 'node:timers/promises';
import { PlainValue, Samples } from '../../common/live-values';

const MAX_KEPT_VALUES = 2 ** 20;
/** A sample that is later than this is given up, so that none come in a burst. */
const MAX_LAG_MS = 10;
/** Whoever started it has gone. */
const ABANDONED_AFTER_MS = 60_000;

/** Reads at a steady rate, and keeps the rows until they are taken. */
export class Sampler {
    private times: number[] = [];
    private rows: (PlainValue | null)[][] = [];
    private dropped = 0;
    private stopped = false;
    private takenAt = performance.now();

    /** `read` gives nothing while there is nothing to sample. */
    constructor(rate: number, private readonly read: () => Promise<(PlainValue | null)[] | undefined>) {
        void this.run(1000 / rate);
    }

    take(): Samples {
        const { times, rows, dropped } = this;
        [this.times, this.rows, this.dropped, this.takenAt] = [[], [], 0, performance.now()];
        return { times, rows, dropped };
    }

    stop(): void {
        this.stopped = true;
    }

    private async run(periodMs: number): Promise<void> {
        for (let due = performance.now(); !this.stopped && due - this.takenAt < ABANDONED_AFTER_MS + periodMs;) {
            const row = await this.read();
            const now = performance.now();
            if (row && this.rows.length * row.length >= MAX_KEPT_VALUES) {
                this.dropped++;
            } else if (row) {
                this.times.push(Math.round((performance.timeOrigin + now) * 1000) / 1000);
                this.rows.push(row);
            }
            // Counting from when it was due keeps the lateness of timers from adding up.
            due = Math.max(due + periodMs, now - Math.min(MAX_LAG_MS, 10 * periodMs));
            await (due > now || !row ? setTimeout(Math.max(1, due - now), undefined, { ref: false }) : undefined);
        }
    }
}
