import { once } from 'node:events';
import { ReadStream, createReadStream } from 'node:fs';
import { DeviceError } from '@boardside/device-monitor-extension/lib/common/device-error';
import { Dialect } from '@boardside/device-monitor-extension/lib/common/shell/dialect';
import { ShellStream } from '@boardside/device-monitor-extension/lib/common/shell/shell-stream';
import { asUtf8 } from '@boardside/device-monitor-extension/lib/common/text/saved-bytes';
import { LONGEST_SIGNATURE, startsLikeRecording } from '@boardside/device-monitor-extension/lib/node/recording/signature';
import { cannot } from '@boardside/device-monitor-extension/lib/node/system-errors';
import { EventPrinter, PrinterOptions } from '../event-printer';
import { UsageError } from '../failure';

const PROGRESS_INTERVAL_MS = 1000;

interface DecodeOptions extends Partial<Dialect>, PrinterOptions {
    readonly timestamps?: boolean;
}

export async function decode(file: string, options: DecodeOptions): Promise<void> {
    const input = file === '-' ? process.stdin : createReadStream(file);
    const stopProgress = showProgress(input);
    try {
        const { head, chunks } = await peek(input);
        if (startsLikeRecording(head)) {
            await (await import('../print-recording.js')).printRecording(chunks, file, options);
        } else if (options.timestamps) {
            throw new UsageError(`${file} is not a recording, so it has no times. Leave out --timestamps.`);
        } else {
            const stream = new ShellStream(new EventPrinter(options), options);
            for await (const chunk of asUtf8(chunks)) {
                stream.push(chunk);
            }
            stream.end();
        }
    } catch (error) {
        throw error instanceof DeviceError || !(error as NodeJS.ErrnoException).code ? error : cannot(`read ${file}`, error);
    } finally {
        stopProgress();
        input.destroy();
    }
}

/** `chunks` has the head too, and waits for a slow reader of the output. */
async function peek(input: AsyncIterable<Buffer>): Promise<{ head: Buffer; chunks: AsyncIterable<Buffer> }> {
    const rest = input[Symbol.asyncIterator]();
    let head: Buffer = Buffer.alloc(0);
    const isUndecided = (): boolean => head.length === 0 || (head.length < LONGEST_SIGNATURE && startsLikeRecording(head));
    while (isUndecided()) {
        const { done, value } = await rest.next();
        if (done) {
            break;
        }
        head = Buffer.concat([head, value]);
    }
    async function* chunks(): AsyncGenerator<Buffer> {
        for (let next: IteratorResult<Buffer> = { value: head }; !next.done; next = await rest.next()) {
            yield next.value;
            if (process.stdout.writableNeedDrain) {
                await once(process.stdout, 'drain');
            }
        }
    }
    return { head, chunks: chunks() };
}

/** Only where the output itself does not show that work goes on. */
function showProgress(input: Pick<ReadStream, 'bytesRead'>): () => void {
    if (!process.stderr.isTTY || process.stdout.isTTY) {
        return () => undefined;
    }
    const timer = setInterval(() => process.stderr.write(`\r${Math.round(input.bytesRead / 1e6)} MB decoded`), PROGRESS_INTERVAL_MS);
    return () => {
        clearInterval(timer);
        process.stderr.write('\r\x1b[K');
    };
}
