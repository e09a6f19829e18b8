import { once } from 'node:events';
import { AppendingFile } from '@boardside/device-monitor-extension/lib/node/appending-file';
import { stopRequested } from '@boardside/device-monitor-extension/lib/node/stop-signals';
import { Framing } from '@boardside/trace-extension/lib/common/framing/framing';
import { DecoderOptions, TraceDecoder } from '@boardside/trace-extension/lib/common/trace-decoder';
import { describeLosses } from '@boardside/trace-extension/lib/common/trace-stats';
import { createRawFile } from '@boardside/trace-extension/lib/node/raw-file';
import { TraceReader } from '@boardside/trace-extension/lib/node/source/trace-reader';

const PROGRESS_MS = 500;
/** A serial port cannot be made to wait for a reader that has stopped. */
const MOST_UNWRITTEN = 2 ** 26;

export interface ReadOptions {
    readonly framing: Framing | 'auto';
    readonly baud: number;
    readonly save?: string;
    readonly durationMs?: number;
    readonly reconnect?: boolean;
    readonly stream?: number;
}

export interface Job extends DecoderOptions {
    readonly chunkBytes?: number;
    /** It prints as it goes, so it needs no other sign of progress. */
    onDecoded?(isLive: boolean): void;
}

export const tell = (message: string): void => console.error(`boardside: ${message}`);

let unwritten = 0;
let draining: Promise<unknown> | undefined;

export function print(output: Uint8Array | string): void {
    if (process.stdout.writableLength < MOST_UNWRITTEN) {
        process.stdout.write(output);
    } else {
        unwritten += output.length;
    }
}

export function drained(): Promise<unknown> | undefined {
    return process.stdout.writableNeedDrain
        ? draining ??= once(process.stdout, 'drain').catch(() => undefined).finally(() => draining = undefined) : undefined;
}

/** Until the source ends, the time is up or the user stops it. Then it says what was lost. */
export async function readTrace(source: string, options: ReadOptions, job: Job): Promise<TraceDecoder> {
    const { framing, baud, save, durationMs, reconnect = false, stream } = options;
    const decoder = new TraceDecoder({ framing: framing === 'auto' ? undefined : framing, itmStream: stream, ...job });
    const told = new Set<string | undefined>([undefined]);
    const tellOnce = (message?: string): unknown => told.has(message) || told.add(message) && tell(message!);
    let file: AppendingFile | undefined;
    const reader: TraceReader = new TraceReader({ source, baud, reconnect, chunkBytes: job.chunkBytes }, decoder, {
        onChunk: chunk => file?.write(chunk),
        onAway: problem => tell(problem ? `${problem} Waiting for it to come back.` : 'Connected again.'),
        onDecoded() {
            job.onDecoded?.(reader.size === undefined && source !== '-');
            [decoder.hint, file?.problem].forEach(tellOnce);
            return drained();
        }
    });
    await reader.open();
    const timers = [
        durationMs === undefined ? undefined : setTimeout(() => reader.close(), durationMs),
        process.stderr.isTTY && !(job.onDecoded && process.stdout.isTTY) ? showProgress(decoder, reader) : undefined
    ];
    try {
        // No byte comes before this, and a source that is not there leaves an earlier file alone.
        file = save === undefined ? undefined : createRawFile(save, source);
        void stopRequested().then(() => reader.close());
        const problem = await reader.ended;
        if (problem && !reader.comesBack) {
            throw new Error(problem);
        }
    } finally {
        timers.forEach(clearInterval);
        process.stderr.write(timers[1] ? '\r\x1b[K' : '');
        file?.close();
        await reader.close();
    }
    const { stats } = decoder;
    [...stats.bytes === 0 ? [`No bytes came from ${source}.`] : describeLosses(stats),
        ...unwritten > 0 ? [`${unwritten} bytes of output were dropped, since nothing read them.`] : []].forEach(tell);
    process.exitCode = file?.problem ? 1 : undefined;
    return decoder;
}

function showProgress(decoder: TraceDecoder, { size }: TraceReader): NodeJS.Timeout {
    const megabytes = (bytes: number): string => (bytes / 1e6).toFixed(1);
    return setInterval(() => process.stderr.write(
        `\r\x1b[K${megabytes(decoder.stats.bytes)}${size ? ` of ${megabytes(size)}` : ''} MB read. Ctrl+C stops.`), PROGRESS_MS);
}
