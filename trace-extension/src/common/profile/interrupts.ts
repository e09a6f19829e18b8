import { ExceptionEvent } from '../itm/packets';
import { InterruptRow } from '../trace-protocol';
import { InterruptNames, exceptionName } from './exception-names';

export const KEPT_SPANS = 2 ** 18;

const NUMBERS = 512;
/** There are no more priorities. */
const DEEPEST = 256;

export interface Span {
    readonly number: number;
    readonly start: number;
    readonly end: number;
}

/** How often and how long each exception ran. Its time leaves out that of the exceptions that interrupted it. */
export class Interrupts {
    /** How many runs have been timed. */
    spanCount = 0;
    private readonly counts = new Float64Array(NUMBERS);
    private readonly totals = new Float64Array(NUMBERS);
    private readonly shortest = new Float64Array(NUMBERS).fill(Infinity);
    private readonly longest = new Float64Array(NUMBERS);
    private readonly nesting = new Uint16Array(NUMBERS);
    private readonly stack = { numbers: new Uint16Array(DEEPEST), starts: new Float64Array(DEEPEST), nested: new Float64Array(DEEPEST) };
    private depth = 0;
    /** The number, start and end of each. */
    private readonly ring = new Float64Array(3 * KEPT_SPANS);

    take(packet: number, time: number): void {
        const number = packet & 0x1ff;
        const event = packet >> 12 & 3;
        const { numbers, starts, nested } = this.stack;
        let level = this.depth - 1;
        while (level >= 0 && numbers[level] !== number) {
            level--;
        }
        if (event === ExceptionEvent.Enter) {
            // An exception cannot interrupt itself, so its exit was lost.
            const depth = level >= 0 ? level : Math.min(this.depth, DEEPEST - 1);
            numbers[depth] = number;
            starts[depth] = time;
            nested[depth] = 0;
            this.depth = depth + 1;
            this.counts[number]++;
            this.nesting[number] = Math.max(this.nesting[number], this.depth);
        } else if (event === ExceptionEvent.Exit) {
            if (level >= 0 && level === this.depth - 1) {
                this.finish(level, time);
            }
            this.depth = Math.max(level, 0);
        } else if (event === ExceptionEvent.Return) {
            this.depth = level + 1;
        }
    }

    /** Packets are missing, so the runs that are under way cannot be timed. */
    lose(): void {
        this.depth = 0;
    }

    /** Those that took longest first. */
    rows(names?: InterruptNames): InterruptRow[] {
        return [...this.counts.keys()].filter(number => this.counts[number] > 0).map(number => ({
            number, name: exceptionName(number, names), count: this.counts[number], nesting: this.nesting[number],
            ...this.shortest[number] < Infinity &&
                { totalTicks: this.totals[number], shortestTicks: this.shortest[number], longestTicks: this.longest[number] }
        } as InterruptRow)).sort((a, b) => (b.totalTicks ?? 0) - (a.totalTicks ?? 0) || b.count - a.count);
    }

    /** The newest, in the order that they ended. */
    *spans(): Iterable<Span> {
        for (let index = Math.max(0, this.spanCount - KEPT_SPANS); index < this.spanCount; index++) {
            const at = 3 * (index % KEPT_SPANS);
            yield { number: this.ring[at], start: this.ring[at + 1], end: this.ring[at + 2] };
        }
    }

    private finish(level: number, end: number): void {
        const { numbers, starts, nested } = this.stack;
        const [number, start] = [numbers[level], starts[level]];
        if (end >= start) {
            const own = end - start - nested[level];
            this.totals[number] += own;
            this.shortest[number] = Math.min(this.shortest[number], own);
            this.longest[number] = Math.max(this.longest[number], own);
            if (level > 0) {
                nested[level - 1] += end - start;
            }
            const at = 3 * (this.spanCount++ % KEPT_SPANS);
            this.ring[at] = number;
            this.ring[at + 1] = start;
            this.ring[at + 2] = end;
        }
    }
}
