import { setImmediate } from 'node:timers/promises';
import { parseLogFields } from '../../common/log/log-line';
import { Entry, rowTextOf } from '../../common/recording/recorded-event';
import { EventRow, Extent, MarkKind, Moment } from '../../common/recording/recorder-protocol';
import { Frame } from '../../common/screen/frame';
import { Flag, unpackBlock } from './block';
import { BlockList, ListedBlock, rowAfter } from './block-list';

const MARK_KINDS: readonly MarkKind[] = ['input', 'error', 'stop', 'crash'];
const MARK_PLACES = 200;
const RECENT_ROWS = 5;
/** Values that stay the same are recorded each second. */
const VALUES_LAST_MS = 2000;
const MOST_VALUE_BLOCKS = 6;
const BYTES_BETWEEN_PAUSES = 2 ** 17;

/** Answers what a recording held at any time, by unpacking only the blocks around it. */
export class Timeline {
    readonly blocks: readonly ListedBlock[];
    private readonly unpacked = new Map<ListedBlock, Entry[]>();

    /** For one question, or a few: it keeps what it unpacks. */
    constructor(private readonly list: BlockList) {
        this.blocks = list.blocks;
    }

    get extent(): Extent | undefined {
        const { blocks } = this;
        const last = blocks.at(-1);
        if (!last) {
            return undefined;
        }
        const [start, end] = [blocks[0].time, this.entriesOf(last).reduce((latest, { time }) => Math.max(latest, time), last.time)];
        const placeOf = ({ time }: ListedBlock): number => Math.round((time - start) / (end - start || 1) * MARK_PLACES) / MARK_PLACES;
        const marks = MARK_KINDS.flatMap(kind =>
            [...new Set(blocks.filter(({ flags }) => flags & Flag[kind]).map(placeOf))].map(at => ({ kind, at })));
        return { start, end, marks, rowCount: rowAfter(last), note: this.list.note };
    }

    seek(time: number): Moment {
        const index = this.lastIndexWhere(block => block.time <= time);
        const block: ListedBlock | undefined = this.blocks[index];
        const rowsSoFar = block ? block.firstRow + this.rowsOf(block).filter(row => row.time <= time).length : 0;
        const recentValues = this.blocks
            .slice(Math.max(0, index + 1 - MOST_VALUE_BLOCKS), index + 2)
            .filter(({ flags }) => flags & Flag.values)
            .flatMap(near => this.entriesOf(near))
            .filter(entry => entry.time <= time && entry.time > time - VALUES_LAST_MS);
        return {
            time,
            frame: this.change(time, -1, true)?.frame,
            rows: this.rows(rowsSoFar - RECENT_ROWS, RECENT_ROWS),
            values: Object.fromEntries(recentValues.flatMap(({ event }) => event?.type === 'values' ? Object.entries(event.values) : []))
        };
    }

    /** The nearest frame that differs from the one before it. */
    change(time: number, direction: 1 | -1, orAt = false): { time: number; frame: Frame } | undefined {
        const { blocks } = this;
        const isBeyond = (entry: Entry): boolean =>
            entry.event?.type === 'frame' && (entry.time === time ? orAt : entry.time > time === direction > 0);
        for (let index = Math.max(0, this.lastIndexWhere(block => block.time <= time)); blocks[index]; index += direction) {
            const entries = blocks[index].flags & Flag.frame ? this.entriesOf(blocks[index]) : [];
            const found = direction > 0 ? entries.find(isBeyond) : entries.findLast(isBeyond);
            if (found) {
                return { time: found.time, frame: found.event as Frame };
            }
        }
        return undefined;
    }

    rows(first: number, count: number): EventRow[] {
        const { blocks } = this;
        const rows: EventRow[] = [];
        const start = Math.max(0, this.lastIndexWhere(block => block.firstRow <= first));
        for (let index = start; blocks[index]?.firstRow < first + count; index++) {
            rows.push(...this.rowsOf(blocks[index]).filter(({ row }) => row >= first && row < first + count));
        }
        return rows.map(row => ({ ...row, level: row.type === 'log' ? parseLogFields(row.text).level : undefined }));
    }

    /** In any letter case. It gives up once `isWanted` is false. */
    async find(text: string, fromRow: number, direction: 1 | -1, isWanted: () => boolean): Promise<EventRow | undefined> {
        const { blocks } = this;
        const [wanted, start] = [text.toLowerCase(), Math.max(0, this.lastIndexWhere(block => block.firstRow <= fromRow))];
        for (let [step, bytes] = [0, 0]; blocks.length > 0 && step <= blocks.length && isWanted(); step++) {
            const block = blocks[(start + direction * step + blocks.length) % blocks.length];
            const rows = this.rowsOf(block).filter(
                row => (step > 0 || (row.row - fromRow) * direction > 0) && row.text.toLowerCase().includes(wanted)
            );
            if (rows.length > 0) {
                return rows.at(direction > 0 ? 0 : -1);
            }
            this.unpacked.clear();
            if ((bytes += block.size) > BYTES_BETWEEN_PAUSES) {
                bytes = await setImmediate(0);
            }
        }
        return undefined;
    }

    private rowsOf(block: ListedBlock): EventRow[] {
        return (block.rows > 0 ? this.entriesOf(block) : [])
            .flatMap(({ time, event }) => {
                const text = rowTextOf(event);
                return text === undefined ? [] : [{ time, type: event!.type, text }];
            })
            .map((row, index) => ({ ...row, row: block.firstRow + index }));
    }

    private entriesOf(block: ListedBlock): Entry[] {
        return this.unpacked.get(block) ?? this.unpacked.set(block, unpackBlock(block.read()) ?? []).get(block)!;
    }

    /** For a test that holds up to some block, and then no more. -1 if it never does. */
    private lastIndexWhere(holds: (block: ListedBlock) => boolean): number {
        let [low, high] = [0, this.blocks.length];
        while (low < high) {
            const middle = low + high >>> 1;
            [low, high] = holds(this.blocks[middle]) ? [middle + 1, high] : [low, middle];
        }
        return low - 1;
    }
}
