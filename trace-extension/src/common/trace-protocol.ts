import { EtmFormat, PortSettings } from '@boardside/debug-extension/lib/common/trace/trace-setup';
import { Place } from './firmware';
import { Framing } from './framing/framing';
import { TraceStats } from './trace-stats';

export const TRACE_PATH = '/services/boardside/trace';
export const DEMO_SOURCE = 'demo';
export const DEFAULT_SERVE_PORT = 3443;
export const MAX_CLOCK_HZ = 2 ** 32;
export const HISTORY_MODES = ['mixed', 'source', 'assembly'] as const;

export type HistoryMode = typeof HISTORY_MODES[number];

/** How a trace is read. Each can change while it comes in. Paths are the backend's. */
export interface TraceSettings {
    readonly elf?: string;
    readonly svdFile?: string;
    readonly clockHz?: number;
    readonly ports?: readonly PortSettings[];
    /** Where source files are looked for. */
    readonly folder?: string;
    readonly sourceFileMap?: Readonly<Record<string, string>>;
    /** The first TCP port for a framed trace's streams. 0 serves none. */
    readonly servePort?: number;
}

export interface TraceOptions extends TraceSettings {
    readonly source: string;
    readonly baud?: number;
    /** The source has bare text, which is taken for port 0's. */
    readonly plain?: boolean;
    /** Detected by default, as `etm` is. */
    readonly framing?: Framing;
    readonly etm?: EtmFormat;
    /** The debug session that it belongs to. */
    readonly sessionId?: string;
}

export interface TraceStatus {
    /** Changes whenever what has been shown is void. */
    readonly generation: number;
    readonly options: TraceOptions;
    /** `waiting` is for a source to come back. */
    readonly phase: 'opening' | 'reading' | 'waiting' | 'closed';
    /** Of a file, from 0 to 1. */
    readonly progress?: number;
    readonly bytesPerSecond: number;
    readonly stats: TraceStats;
    /** All 32. */
    readonly ports: readonly PortSettings[];
    readonly problems: readonly string[];
    readonly savingTo?: string;
    /** Such as "stream 1 on port 3443", or why there is none. */
    readonly serving?: string;
    readonly hasEtm: boolean;
    /** `isCurrent` while the target has not run since. */
    readonly history?: { readonly version: number; readonly instructions: number; readonly isCurrent: boolean };
}

export interface Page<Row> {
    readonly rows: readonly Row[];
    readonly first: number;
    readonly total: number;
}

export interface MessageRow {
    readonly order: number;
    /** Missing where it marks an overflow. */
    readonly port?: number;
    readonly time: string;
    readonly text: string;
    /** Packets before it that are not shown. */
    readonly missed: number;
}

export interface GraphSeries {
    readonly port: number;
    readonly name: string;
    readonly times: readonly number[];
    readonly values: readonly number[];
    readonly followsGap: boolean;
    readonly next: number;
}

export interface TopRow extends Omit<Place, 'function'> {
    readonly name: string;
    readonly samples: number;
    readonly percent: number;
}

/** The times are missing without timestamps. */
export interface InterruptRow {
    readonly number: number;
    readonly name: string;
    readonly count: number;
    /** The deepest that it ran at, where 1 interrupts no other. */
    readonly nesting: number;
    readonly totalTicks?: number;
    readonly shortestTicks?: number;
    readonly longestTicks?: number;
}

export interface Top {
    readonly rows: readonly TopRow[];
    readonly interrupts: readonly InterruptRow[];
}

export interface HistoryRow extends Place {
    /** Its index in the history, which is the same in every mode. */
    readonly entry: number;
    /** `failed` is an instruction that failed its condition. */
    readonly kind: 'source' | 'instruction' | 'failed' | 'exception' | 'return' | 'gap';
    readonly depth: number;
    readonly address?: number;
    readonly text: string;
}

export interface Walk {
    readonly how: 'back' | 'reverse' | 'into' | 'over' | 'out' | 'continue';
    /** Missing in the present. */
    readonly from?: number;
    /** Where the target has stopped. */
    readonly pc?: number;
    readonly breakpoints: readonly { readonly path: string; readonly line: number }[];
}

export interface Moment extends Place {
    readonly entry: number;
    /** How many instructions have run since. */
    readonly age: number;
    /** The history reaches back no further. */
    readonly isOldest: boolean;
    /** The exception that this line caused. */
    readonly fault?: string;
    /** Some of what ran between this and the moment before is missing. */
    readonly crossedGap: boolean;
}

/** The one trace that the backend reads, for all windows. */
export const TraceService = Symbol('TraceService');
export interface TraceService {
    /** Gets ready for a source that is about to open, so that its first bytes are not missed. */
    prepare(settings: TraceSettings): Promise<void>;
    /** In place of the one before. A failure is in the status. */
    open(options: TraceOptions): Promise<void>;
    /** What has come stays. */
    close(): Promise<void>;
    clear(): Promise<void>;
    configure(settings: TraceSettings): Promise<void>;
    /** With none, it is detected. What has come is read again. */
    setFraming(framing?: Framing): Promise<void>;
    setHalted(halted: boolean): Promise<void>;
    /** Missing before the first source. */
    status(): Promise<TraceStatus | undefined>;
    messages(port: number | undefined, count: number, from?: { order: number; rows: number }): Promise<Page<MessageRow>>;
    graph(since: Record<number, number>): Promise<GraphSeries[]>;
    top(by: 'function' | 'line', recent: boolean, most: number): Promise<Top>;
    /** Resolves to notes for the user. */
    exportTimeline(path: string): Promise<string[]>;
    /** From the bytes that are still kept on. With no path, it stops. */
    saveRaw(path?: string): Promise<void>;
    /** Also while the target runs. */
    takeHistory(): Promise<void>;
    /** From a row on, around an entry, or else the last. */
    history(mode: HistoryMode, count: number, from?: { row: number } | { entry: number }): Promise<Page<HistoryRow>>;
    /** The next row with this text, going round at the ends. */
    findInHistory(mode: HistoryMode, text: string, from: number | undefined, direction: 1 | -1): Promise<HistoryRow | undefined>;
    /** Resolves to nothing where it arrives in the present. */
    walk(walk: Walk): Promise<Moment | undefined>;
}
