import { History } from '../etm/history';
import { Place, describePlace, hex } from '../firmware';
import { HistoryMode, HistoryRow, Page } from '../trace-protocol';
import { RowMaker, isInstruction } from './row-maker';

/** The rows of a history in one mode. Their text is made only when it is asked for. */
export class Listing {
    /** Twice the index of each row's entry, and 1 more unless it is the source line before that. */
    private readonly rows: Uint32Array;

    constructor(private readonly history: History, readonly mode: HistoryMode, readonly maker: RowMaker) {
        const { length, kinds, values } = history;
        const rows = new Uint32Array(mode === 'mixed' ? 2 * length : length);
        let count = 0;
        let last: Place | undefined;
        for (let entry = 0; entry < length; entry++) {
            const place = mode !== 'assembly' && isInstruction(kinds[entry]) ? maker.firmware.placeOf(values[entry]) : undefined;
            if (place && place !== last) {
                rows[count++] = 2 * entry;
            }
            if (!place || mode === 'mixed') {
                rows[count++] = 2 * entry + 1;
            }
            last = place;
        }
        this.rows = rows.subarray(0, count);
    }

    page(count: number, from?: { row: number } | { entry: number }): Page<HistoryRow> {
        const total = this.rows.length;
        const wanted = !from ? total : 'row' in from ? from.row : this.rowOf(from.entry) - (count >> 1);
        const first = Math.max(0, Math.min(wanted, total - count));
        return { rows: Array.from(this.rows.subarray(first, first + count), row => this.describe(row)), first, total };
    }

    /** In any letter case, and in a row's address, function and file too. */
    find(text: string, from: number | undefined, direction: 1 | -1): HistoryRow | undefined {
        const { rows, history: { kinds, values } } = this;
        const wanted = text.trim().toLowerCase();
        // The same few thousand instructions run over and over.
        const misses = Array.from({ length: 16 }, () => new Set<number>());
        const start = from === undefined ? (direction > 0 ? -1 : 0) : this.rowOf(from);
        for (let step = 1; step <= rows.length; step++) {
            const row = rows[(start + direction * step + rows.length) % rows.length];
            const [value, known] = [values[row >> 1], misses[2 * kinds[row >> 1] + row % 2]];
            if (!known.has(value) && (row >> 1 !== from || step >= rows.length - 1)) {
                const shown = this.describe(row);
                const all = [shown.text, shown.function, describePlace(shown), shown.address === undefined ? '' : hex(shown.address)];
                if (all.some(part => part?.toLowerCase().includes(wanted))) {
                    return shown;
                }
                known.add(value);
            }
        }
        return undefined;
    }

    /** The last row that is not after the entry. */
    private rowOf(entry: number): number {
        let [low, high] = [0, this.rows.length];
        while (low < high) {
            const middle = low + high >>> 1;
            [low, high] = this.rows[middle] >> 1 <= entry ? [middle + 1, high] : [low, middle];
        }
        return Math.max(0, low - 1);
    }

    private describe(row: number): HistoryRow {
        const { maker, history: { kinds, values, depths, returnAddresses } } = this;
        const entry = row >> 1;
        return {
            entry, depth: depths[entry],
            ...(row % 2
                ? maker.entry(kinds[entry], values[entry], returnAddresses.get(entry))
                : maker.source(maker.firmware.placeOf(values[entry])))
        };
    }
}
