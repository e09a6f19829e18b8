import { Program } from '../../common/etm/program';

export interface SourceListener {
    /** The chunk may be overwritten once this returns. A source that can wait does so for the promise. */
    onData(chunk: Uint8Array): Promise<unknown> | void;
    /** Called at most once, and not after `close`. A file that is read to its end has no problem. */
    onEnd(problem?: string): void;
}

export interface SourceOptions {
    readonly source: string;
    readonly baud?: number;
    /** Of a file. Small ones keep small what a slow reader has waiting. */
    readonly chunkBytes?: number;
    /** For QEMU's log. */
    program?(): Program | undefined;
}

export interface Source {
    /** Of a regular file. */
    readonly size?: number;
    /** It may be there again after it has ended. */
    readonly comesBack?: boolean;
    close(): Promise<void> | void;
}

export type SourceOpener = (options: SourceOptions, listener: SourceListener) => Promise<Source>;
