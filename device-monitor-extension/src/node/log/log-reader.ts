import { rename, rm } from 'node:fs/promises';
import { setImmediate } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import type { CancellationToken } from '@theia/core/lib/common/cancellation';
import { DeviceError } from '../../common/device-error';
import { CodeLink, LogClient, LogPage, LogPlace, LogRow, LogService, LogSlice, NumberBatch } from '../../common/log/log-protocol';
import { Outcome } from '../../common/monitor-protocol';
import { attempt } from '../service/attempt';
import { BoardLog } from './board-log';
import { DeviceClock } from './device-clock';
import { LogFile } from './log-file';
import { readNumbers } from './log-numbers';
import { LogQuery } from './log-query';

const KEPT_QUERIES = 8;
const ROWS_PER_STEP = 2000;
const MAX_COPIED_CHARACTERS = 32 * 1024 * 1024;

/** One window's access to the boards' logs. The lines stay here, and the window gets the rows that it shows. */
export class LogReader implements LogService {
    /** The most recently used is last. */
    private readonly queries = new WeakMap<BoardLog, Map<string, LogQuery>>();
    private readonly clocks = new Map<number, DeviceClock>();

    constructor(private readonly findLog: (board: number) => BoardLog | undefined, private readonly client: LogClient) { }

    read(slice: LogSlice, place: LogPlace, count: number): Promise<Outcome<LogPage>> {
        return attempt(async () => {
            const page = this.query(slice).read(slice, place, Math.min(count, ROWS_PER_STEP));
            const { symbols } = this.log(slice.board);
            return { ...page, rows: page.rows.map(row => ({ ...row, links: symbols.linksIn(row.text) })) };
        });
    }

    readNumbers(board: number, fromLine: number): Promise<Outcome<NumberBatch>> {
        const clock = fromLine > 0 && this.clocks.get(board) || new DeviceClock();
        this.clocks.set(board, clock);
        return attempt(async () => readNumbers(this.log(board).store, fromLine, clock));
    }

    async linksIn(board: number, text: string): Promise<CodeLink[]> {
        return this.findLog(board)?.symbols.linksIn(text) ?? [];
    }

    copy(slice: LogSlice): Promise<Outcome<string>> {
        return attempt(async () => {
            let text = '';
            for await (const { rows } of this.steps(slice)) {
                text += rows.map(row => `${row.text}\n`).join('');
                if (text.length > MAX_COPIED_CHARACTERS) {
                    throw new DeviceError('bad-request', 'That is more than 32 MB of text. Export it to a file instead.');
                }
            }
            return text;
        });
    }

    /** A file of that name is replaced only by a whole export. */
    export(slice: LogSlice, uri: string, token: CancellationToken): Promise<Outcome<number>> {
        return attempt(async () => {
            const path = fileURLToPath(uri);
            const partial = `${path}.part`;
            const file = await LogFile.open(partial, 'w', () => undefined, path);
            let count = 0;
            try {
                for await (const { rows, rowsLeft } of this.steps(slice)) {
                    if (token.isCancellationRequested) {
                        throw new DeviceError('cancelled', 'The export was cancelled.');
                    }
                    rows.forEach(row => file.add(row.text, row.hostTime));
                    await file.written();
                    count += rows.length;
                    this.client.notifyExportProgress(count / (count + rowsLeft || 1));
                }
                await file.close();
                await rename(partial, path);
                return count;
            } catch (error) {
                await file.close().catch(() => undefined);
                await rm(partial, { force: true });
                throw error;
            }
        });
    }

    logToFile(board: number, uri: string | undefined): Promise<Outcome<void>> {
        return attempt(() => this.log(board).logToFile(uri && fileURLToPath(uri)));
    }

    /** The slice as it is now, a few rows at a time. */
    private async *steps(slice: LogSlice): AsyncGenerator<{ rows: readonly LogRow[]; rowsLeft: number }> {
        const query = this.query(slice);
        const until = Math.min(slice.until ?? Infinity, this.log(slice.board).store.end);
        for (let { from } = slice, done = false; !done; await setImmediate()) {
            const { rows, rowCount, progress } = query.read({ from, until }, { line: 0, rows: 0 }, ROWS_PER_STEP);
            yield { rows: progress < 1 ? [] : rows, rowsLeft: progress < 1 ? rowCount : rowCount - rows.length };
            from = progress < 1 ? from : (rows.at(-1)?.line ?? from) + 1;
            done = progress === 1 && rows.length === rowCount;
        }
    }

    private query({ board, filter }: LogSlice): LogQuery {
        const [log, key] = [this.log(board), JSON.stringify(filter)];
        const kept = this.queries.get(log) ?? new Map<string, LogQuery>();
        const query = kept.get(key) ?? new LogQuery(log.store, filter);
        kept.delete(key);
        this.queries.set(log, new Map([...kept.set(key, query)].slice(-KEPT_QUERIES)));
        return query;
    }

    private log(board: number): BoardLog {
        const log = this.findLog(board);
        if (!log) {
            throw new DeviceError('disconnected', 'This board has been removed, and its log with it.');
        }
        return log;
    }
}
