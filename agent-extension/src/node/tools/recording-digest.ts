import { RecordingOptions } from '@boardside/live-watch-extension/lib/node/recording';

type Cell = Parameters<NonNullable<RecordingOptions['onRows']>>[0][number][number];

const MAX_CELLS = 1000;

interface Summary {
    first?: Cell;
    last?: Cell;
    min?: number | bigint;
    max?: number | bigint;
    mean?: number;
    changes: number;
}

/** What an agent is told of a recording. It stays small, however long that is. */
export class RecordingDigest {
    /** Missing once they are too many. Each starts with the milliseconds since the first. */
    rows?: Cell[][] = [];
    private readonly columns: { summary: Summary; numbers: number }[];
    private start?: number;

    constructor(private readonly expressions: readonly string[]) {
        this.columns = expressions.map(() => ({ summary: { changes: 0 }, numbers: 0 }));
    }

    get summary(): Record<string, Summary> {
        return Object.fromEntries(this.expressions.map((expression, index) => [expression, this.columns[index].summary]));
    }

    add([time, ...cells]: readonly Cell[]): void {
        this.start ??= Number(time);
        this.rows?.push([Math.round(Number(time) - this.start), ...cells]);
        if (this.rows && this.rows.length * (cells.length + 1) > MAX_CELLS) {
            this.rows = undefined;
        }
        cells.forEach((cell, index) => {
            const column = this.columns[index];
            const { summary } = column;
            summary.changes += Number(summary.last !== undefined && !Object.is(summary.last, cell));
            summary.first ??= cell;
            summary.last = cell;
            if (typeof cell === 'bigint' || (typeof cell === 'number' && Number.isFinite(cell))) {
                const { min = cell, max = cell, mean = 0 } = summary;
                summary.min = cell < min ? cell : min;
                summary.max = cell > max ? cell : max;
                summary.mean = mean + (Number(cell) - mean) / ++column.numbers;
            }
        });
    }
}
