import type { CancellationToken } from '@theia/core/lib/common/cancellation';
import { LogLevel } from '../log/log-line';
import { NumberBatch } from '../log/log-protocol';
import { Outcome } from '../monitor-protocol';
import { Frame } from '../screen/frame';
import { OledColor } from '../screen/oled-colors';
import { PictureOptions } from '../screen/picture';
import { RecordedEvent, WatchedValues } from './recorded-event';

export const RECORDER_PATH = '/services/boardside/recorder';
export const RECORDING_EXTENSION = '.bsrec';
export const KEPT_MINUTES = 10;

/** The number of a board, or the URI of a file. */
export type RecordingSource = number | string;

export type MarkKind = 'input' | 'error' | 'stop' | 'crash';

/** Times are in milliseconds since 1970. */
export interface Extent {
    readonly start: number;
    readonly end: number;
    readonly rowCount: number;
    /** Each with its place from 0 to 1. */
    readonly marks: readonly { readonly kind: MarkKind; readonly at: number }[];
    /** Why it holds less than was recorded. */
    readonly note?: string;
}

export interface EventRow {
    readonly row: number;
    readonly time: number;
    readonly type: RecordedEvent['type'];
    readonly level?: LogLevel;
    readonly text: string;
}

export interface Moment {
    readonly time: number;
    /** The last that had come by then. */
    readonly frame?: Frame;
    /** The last few, oldest first. */
    readonly rows: readonly EventRow[];
    readonly values: WatchedValues;
}

export interface TimeRange {
    readonly from?: number;
    readonly to?: number;
}

export interface GifOptions extends PictureOptions, TimeRange {
    readonly color: OledColor;
    readonly scale: number;
}

export interface RecorderClient {
    notifyExportProgress(fraction: number): void;
}

export interface RecorderService {
    /** Reads a file again if it has changed. Nothing for a recording that is empty. */
    extent(source: RecordingSource): Promise<Outcome<Extent | undefined>>;
    seek(source: RecordingSource, time: number): Promise<Outcome<Moment>>;
    /** When the screen changed next, or before. */
    nextChange(source: RecordingSource, time: number, direction: 1 | -1): Promise<Outcome<number | undefined>>;
    rows(source: RecordingSource, first: number, count: number): Promise<Outcome<EventRow[]>>;
    /** Goes round at the end. */
    find(source: RecordingSource, text: string, fromRow: number, direction: 1 | -1): Promise<Outcome<EventRow | undefined>>;
    readNumbers(source: RecordingSource, from: number): Promise<Outcome<NumberBatch>>;
    save(board: number, uri: string): Promise<Outcome<void>>;
    exportGif(source: RecordingSource, options: GifOptions, uri: string, token: CancellationToken): Promise<Outcome<void>>;
}
