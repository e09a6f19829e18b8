import { LiveValue } from '@boardside/debug-extension/lib/common/live-values';
import { Framebuffer } from '@boardside/debug-extension/lib/common/launch/launch';

export const LIVE_WATCH_PATH = '/services/boardside/live-watch';
export const DEFAULT_RATE = 100;

export interface WatchRow extends LiveValue {
    readonly expression: string;
    readonly name: string;
    /** Missing unless it is expanded. */
    readonly children?: readonly WatchRow[];
}

export interface WatchTree {
    readonly rows: readonly WatchRow[];
    /** Each read halts a running target for a moment. */
    readonly halts: boolean;
    /** Why there are no values. */
    readonly problem?: string;
}

export interface RecordingStatus {
    readonly path: string;
    readonly samples: number;
    readonly dropped: number;
    readonly ended: boolean;
    /** Why it has ended early. */
    readonly problem?: string;
}

export interface WatchView extends WatchTree {
    readonly intervalMs: number;
    readonly recording?: RecordingStatus;
}

export interface GraphBatch {
    readonly times: readonly number[];
    /** One for each expression, with NaN where it could not be read. */
    readonly columns: readonly (readonly number[])[];
    /** When the debugger stopped the target. */
    readonly stops: readonly number[];
}

/** One window's Live Watch. */
export const LiveWatchService = Symbol('LiveWatchService');
export interface LiveWatchService {
    /** Again whenever the window gets the focus or selects another session, since an agent works with the last to say so. */
    attach(workspaceUri: string, sessionId?: string): Promise<void>;
    read(): Promise<WatchView>;
    add(expression: string): Promise<void>;
    remove(expression: string): Promise<void>;
    setExpanded(expression: string, expanded: boolean): Promise<void>;
    write(expression: string, value: string): Promise<void>;
    saveSnapshot(expressions: string[], fileUri: string): Promise<void>;
    startRecording(expressions: string[], fileUri: string, rate: number): Promise<void>;
    stopRecording(): Promise<RecordingStatus | undefined>;
    /** The samples since the last call. Other expressions or another session start it anew, and none end it. */
    takeGraph(expressions: string[], rate: number): Promise<GraphBatch>;
    /** Without one, the screen comes from the shell again. */
    showScreen(framebuffer?: Framebuffer): Promise<void>;
}

/** Depth first. A pointer is a leaf as well as a parent. */
export function leavesOf(rows: readonly WatchRow[]): WatchRow[] {
    const leaves = rows.flatMap(row => [...row.kind ? [row] : [], ...leavesOf(row.children ?? [])]);
    return [...new Map(leaves.map(leaf => [leaf.expression, leaf])).values()];
}
