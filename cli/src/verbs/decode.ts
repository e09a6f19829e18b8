import { once } from 'node:events';
import { ReadStream, createReadStream } from 'node:fs';
import { Dialect } from '@boardside/device-monitor-extension/lib/common/shell/dialect';
import { ShellStream } from '@boardside/device-monitor-extension/lib/common/shell/shell-stream';
import { asUtf8 } from '@boardside/device-monitor-extension/lib/common/text/saved-bytes';
import { cannot } from '@boardside/device-monitor-extension/lib/node/system-errors';
import { EventPrinter, PrinterOptions } from '../event-printer';

const PROGRESS_INTERVAL_MS = 1000;

export async function decode(file: string, options: Partial<Dialect> & PrinterOptions): Promise<void> {
    const stream = new ShellStream(new EventPrinter(options), options);
    const input = file === '-' ? process.stdin : createReadStream(file);
    const stopProgress = showProgress(input);
    try {
        for await (const chunk of asUtf8(input)) {
            stream.push(chunk);
            if (process.stdout.writableNeedDrain) {
                await once(process.stdout, 'drain');
            }
        }
    } catch (error) {
        throw cannot(`read ${file}`, error);
    } finally {
        stopProgress();
    }
    stream.end();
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
