import { FileHandle, open } from 'node:fs/promises';
import { extname } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { LiveResponses, Samples } from '@boardside/debug-extension/lib/common/live-values';
import { DebugLink } from '@boardside/debug-extension/lib/node/link/debug-link';
import { messageOf } from '@boardside/device-monitor-extension/lib/common/device-error';
import { Cell, TABLE_FORMATS, TableFormat } from '@boardside/plot-extension/lib/common/table-format';
import { RecordingStatus } from '../common/live-watch-protocol';
import { toCell } from './cells';

const WRITE_EVERY_MS = 100;

export interface RecordingOptions {
    readonly expressions: readonly string[];
    readonly rate: number;
    /** Ends in `.csv` or `.jsonl`. */
    readonly path: string;
    /** Each row starts with its time. */
    onRows?(rows: readonly (readonly Cell[])[]): void;
}

export function formatOf(path: string): TableFormat {
    const format = TABLE_FORMATS.get(extname(path).toLowerCase());
    if (!format) {
        throw new Error(`"${path}" must end in ${[...TABLE_FORMATS.keys()].join(' or ')}.`);
    }
    return format;
}

/** Streams samples to a file, in whole lines, so that it can be read however the process ends. */
export class Recording {
    /** Resolves when it has been stopped, the session has ended or the file takes no more. */
    readonly ended: Promise<RecordingStatus>;
    status: RecordingStatus;
    private readonly columns: string[];
    private readonly last: Cell[] = [];
    private readonly stopper = new AbortController();
    private size = 0;

    private constructor(
        private readonly link: DebugLink,
        private readonly options: RecordingOptions,
        /** The rate may be lower than was asked for. */
        readonly sampling: LiveResponses['boardside/live/start'],
        private readonly file: FileHandle
    ) {
        const { path, expressions } = options;
        this.columns = [/\.csv$/i.test(path) ? 'Timestamp' : 'timestamp', ...expressions];
        this.status = { path, samples: 0, dropped: 0, ended: false };
        this.ended = this.run();
    }

    /** A file that is there already is replaced only once the expressions have proved good. */
    static async start(link: DebugLink, given: RecordingOptions): Promise<Recording> {
        const options = { ...given, expressions: [...new Set(given.expressions)] };
        formatOf(options.path);
        const sampling = await link.request('boardside/live/start', { expressions: options.expressions, rate: options.rate });
        const file = await open(options.path, 'w').catch(async error => {
            await link.request('boardside/live/take', { id: sampling.id, stop: true });
            throw error;
        });
        return new Recording(link, options, sampling, file);
    }

    stop(): Promise<RecordingStatus> {
        this.stopper.abort();
        return this.ended;
    }

    private async run(): Promise<RecordingStatus> {
        const { link, sampling: { id }, stopper: { signal } } = this;
        let problem: string | undefined;
        try {
            await this.append(formatOf(this.options.path).header(this.columns));
            for (let stop = false; !stop;) {
                await setTimeout(WRITE_EVERY_MS, undefined, { signal }).catch(() => undefined);
                stop = signal.aborted || link.ended;
                problem = link.ended ? 'The debug session has ended.' : undefined;
                await this.write(await link.request('boardside/live/take', { id, stop }));
            }
        } catch (error) {
            problem = (error as NodeJS.ErrnoException).code === 'ENOSPC' ? 'The disk is full.' : messageOf(error);
            link.request('boardside/live/take', { id, stop: true }).catch(() => undefined);
            await this.file.truncate(this.size).catch(() => undefined);
        }
        await this.file.close().catch(() => undefined);
        return this.status = { ...this.status, ended: true, problem };
    }

    private async write({ times, rows, dropped }: Samples): Promise<void> {
        const { last, status, sampling: { kinds } } = this;
        const full = rows.map((row, at) => [
            times[at],
            ...row.map((value, index) => (last[index] = toCell(value, kinds[index]) ?? last[index]))
        ]);
        const format = formatOf(status.path);
        await this.append(full.map(cells => format.row(this.columns, cells)).join(''));
        this.status = { ...status, samples: status.samples + full.length, dropped: status.dropped + dropped };
        this.options.onRows?.(full);
    }

    private async append(lines: string): Promise<void> {
        await this.file.appendFile(lines);
        this.size += Buffer.byteLength(lines);
    }
}
