import type { CancellationToken } from '@theia/core/lib/common/cancellation';
import type { Outcome } from '../monitor-protocol';
import { LogFields, LogLevel } from './log-line';

export const LOG_PATH = '/services/boardside/log';

/** Letter case is ignored. */
export interface TextPattern {
    readonly text: string;
    readonly regex: boolean;
}

export interface LogFilter {
    /** `none` stands for the lines that have no level. */
    readonly hiddenLevels: readonly (LogLevel | 'none')[];
    readonly module?: string;
    /** A line must match them all. */
    readonly patterns: readonly TextPattern[];
}

/** Some lines of a board's log. Lines are numbered from the backend's start, and keep their numbers when older ones go. */
export interface LogSlice {
    readonly board: number;
    readonly filter: LogFilter;
    readonly from: number;
    /** The first line that is left out. */
    readonly until?: number;
}

/** A number of rows from a line or from the first row. Undefined is the end. */
export type LogPlace = { readonly line: number; readonly rows: number } | undefined;

/** A code address in a line, and its source. */
export interface CodeLink {
    readonly start: number;
    readonly length: number;
    readonly label: string;
    readonly uri: string;
    readonly line: number;
}

export interface NumberBatch {
    readonly series: readonly { readonly name: string; readonly times: number[]; readonly values: number[] }[];
    /** The line to go on from, and whether it is there already. */
    readonly next: number;
    readonly more: boolean;
}

export interface LogRow extends LogFields {
    readonly line: number;
    /** Milliseconds since 1970, on the backend's clock. */
    readonly hostTime: number;
    readonly text: string;
    readonly links?: readonly CodeLink[];
}

export interface LogPage {
    readonly rows: readonly LogRow[];
    readonly firstRow: number;
    readonly rowCount: number;
    /** The number that the next line will have. */
    readonly end: number;
    /** Below 1, the filter has not seen every line yet, and each further read takes it on. */
    readonly progress: number;
    readonly modules: readonly string[];
}

export interface LogClient {
    notifyExportProgress(fraction: number): void;
}

export interface LogService {
    read(slice: LogSlice, place: LogPlace, count: number): Promise<Outcome<LogPage>>;
    readNumbers(board: number, fromLine: number): Promise<Outcome<NumberBatch>>;
    linksIn(board: number, text: string): Promise<CodeLink[]>;
    copy(slice: LogSlice): Promise<Outcome<string>>;
    /** Resolves to the number of lines. */
    export(slice: LogSlice, uri: string, token: CancellationToken): Promise<Outcome<number>>;
    /** Undefined stops it. */
    logToFile(board: number, uri: string | undefined): Promise<Outcome<void>>;
}
