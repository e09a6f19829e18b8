import { once } from 'node:events';
import { RecordedEvent } from '@boardside/device-monitor-extension/lib/common/recording/recorded-event';
import { unpackBlock } from '@boardside/device-monitor-extension/lib/node/recording/block';
import { ENDING_NOTES, readBlocks } from '@boardside/device-monitor-extension/lib/node/recording/read-blocks';
import { EventPrinter, PrinterOptions } from './event-printer';
import { EXIT_FAILED } from './failure';

/** As `monitor` printed it, with what else was recorded. */
export async function printRecording(
    chunks: AsyncIterable<Buffer>,
    file: string,
    options: PrinterOptions & { timestamps?: boolean }
): Promise<void> {
    const printer = new EventPrinter({ ...options, crashesAreGiven: true });
    let lastFrame: RecordedEvent | undefined;
    const ending = await readBlocks(chunks, file, async block => {
        const entries = unpackBlock(block);
        for (const { time, event = lastFrame } of entries ?? []) {
            lastFrame = event?.type === 'frame' ? event : lastFrame;
            printer.time = options.timestamps ? time : undefined;
            if (event) {
                printer.onRecorded(event);
            }
        }
        printer.flush();
        if (process.stdout.writableNeedDrain) {
            await once(process.stdout, 'drain');
        }
        return entries !== undefined;
    });
    if (ending !== 'whole') {
        console.error(`boardside: ${file}: ${ENDING_NOTES[ending]}`);
        process.exitCode = ending === 'damaged' ? EXIT_FAILED : undefined;
    }
}
