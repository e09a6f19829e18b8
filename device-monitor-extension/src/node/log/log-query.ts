import { Script, createContext } from 'node:vm';
import { DeviceError, messageOf } from '../../common/device-error';
import { LogFilter, LogPage, LogPlace, LogRow, LogSlice, TextPattern } from '../../common/log/log-protocol';
import { BLOCK_LINES, LEVELS, LogBlock, LogStore } from './log-store';

/** The ports are read on this same thread. */
const SCAN_BUDGET_MS = 15;
const RUNAWAY_REGEX_MS = 1000;
const EVERY_INDEX = Uint16Array.from({ length: BLOCK_LINES }, (_, index) => index);

/** Only a script's timeout can stop a regular expression that backtracks for ever. */
const guard = { context: createContext({}), script: new Script('job()') };

interface Segment {
    readonly block: LogBlock;
    readonly indexes: Uint16Array;
}

/** The lines that pass one filter. It looks at each line once, the newest first, a little with each read. */
export class LogQuery {
    private readonly matches = new WeakMap<LogBlock, { scanned: number; indexes: Uint16Array }>();
    private readonly expressions: RegExp[];
    private readonly passesAll: boolean;

    constructor(private readonly store: LogStore, private readonly filter: LogFilter) {
        this.expressions = filter.patterns.filter(({ text }) => text !== '').map(compile);
        this.passesAll = this.expressions.length === 0 && filter.hiddenLevels.length === 0 && filter.module === undefined;
    }

    read({ from, until = Infinity }: Pick<LogSlice, 'from' | 'until'>, place: LogPlace, count: number): LogPage {
        const progress = this.passesAll ? 1 : this.scan();
        const segments = this.segments(from, until);
        const rowCount = countRows(segments);
        const wanted = place ? countRows(this.segments(from, Math.min(place.line, until))) + place.rows : Infinity;
        const firstRow = Math.max(0, Math.min(wanted, rowCount - count));
        const rows: LogRow[] = [];
        let skip = firstRow;
        for (const { block, indexes } of segments) {
            indexes.subarray(skip, skip + count - rows.length).forEach(index => rows.push(this.store.row(block, index)));
            skip = Math.max(0, skip - indexes.length);
        }
        return { rows, firstRow, rowCount, progress, end: this.store.end, modules: this.store.modules };
    }

    private segments(from: number, until: number): Segment[] {
        return this.store.blocks.filter(block => block.firstLine < until && block.firstLine + block.count > from).map(block => {
            const all = this.passesAll ? EVERY_INDEX.subarray(0, block.count) : this.matches.get(block)?.indexes ?? new Uint16Array();
            const [least, limit] = [from - block.firstLine, until - block.firstLine];
            return { block, indexes: least <= 0 && limit >= block.count ? all : all.filter(index => index >= least && index < limit) };
        });
    }

    private scan(): number {
        const stopAt = performance.now() + SCAN_BUDGET_MS;
        const waiting = this.store.blocks.filter(block => this.matches.get(block)?.scanned !== block.count);
        guard.context.job = (): void => {
            while (waiting.length > 0 && performance.now() < stopAt) {
                this.scanBlock(waiting.pop()!);
            }
        };
        try {
            guard.script.runInContext(guard.context, { timeout: RUNAWAY_REGEX_MS });
        } catch {
            throw new DeviceError('bad-request', 'This regular expression takes too long. Avoid a repeat inside a repeat, such as (a+)+.');
        }
        return 1 - waiting.length / Math.max(1, this.store.blocks.length);
    }

    private scanBlock(block: LogBlock): void {
        const { scanned, indexes } = this.matches.get(block) ?? { scanned: 0, indexes: [] };
        const { text, starts, levels, modules } = block.data;
        const { hiddenLevels, module } = this.filter;
        const hidden = LEVELS.map(level => hiddenLevels.includes(level ?? 'none'));
        const moduleCode = module === undefined ? undefined : this.store.modules.indexOf(module) + 1 || -1;
        const lines = this.expressions.length > 0 ? text.toString('utf8', starts[scanned], starts[block.count]).split('\n') : [];
        const found = EVERY_INDEX.subarray(scanned, block.count).filter(index =>
            !hidden[levels[index]] && (moduleCode === undefined || modules[index] === moduleCode) &&
            this.expressions.every(expression => expression.test(lines[index - scanned])));
        const joined = new Uint16Array(indexes.length + found.length);
        joined.set(indexes);
        joined.set(found, indexes.length);
        this.matches.set(block, { scanned: block.count, indexes: joined });
    }
}

function countRows(segments: readonly Segment[]): number {
    return segments.reduce((sum, { indexes }) => sum + indexes.length, 0);
}

function compile({ text, regex }: TextPattern): RegExp {
    try {
        return new RegExp(regex ? text : text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'i');
    } catch (error) {
        throw new DeviceError('bad-request', `${messageOf(error)}. Mend it, or turn regular expressions off.`);
    }
}
