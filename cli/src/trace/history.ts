import { EtmFormat } from '@boardside/debug-extension/lib/common/trace/trace-setup';
import { EtmDecoder } from '@boardside/trace-extension/lib/common/etm/etm-decoder';
import { EtmRing } from '@boardside/trace-extension/lib/common/etm/etm-ring';
import { HistoryPrinter, PrintFormat } from '@boardside/trace-extension/lib/common/history/history-printer';
import { RowMaker } from '@boardside/trace-extension/lib/common/history/row-maker';
import { counted } from '@boardside/trace-extension/lib/common/trace-stats';
import { loadDisassembler } from '@boardside/trace-extension/lib/node/firmware/disassembler';
import { FirmwareOptions, readFirmware } from './firmware-options';
import { ReadOptions, drained, print, readTrace, tell } from './read-trace';

/** A byte can stand for dozens of lines. */
const STREAMED_CHUNK = 2 ** 12;
const LIVE_FLUSH_MS = 500;

interface HistoryOptions extends ReadOptions, FirmwareOptions {
    readonly format: PrintFormat;
    readonly etm: EtmFormat | 'auto';
    readonly last?: number;
}

export async function history(source: string, options: HistoryOptions): Promise<void> {
    const { format, last, stream } = options;
    const { firmware, names } = await readFirmware(source, options);
    const disassemble = format === 'mixed' || format === 'assembly' ? await loadDisassembler() : (): string => '';
    const printer = new HistoryPrinter(new RowMaker(firmware, disassemble, names), format, print);
    const etm = options.etm === 'auto' ? undefined : options.etm;
    const reading = { ...options, stream: undefined };
    const job = { etmStream: stream, unframed: 'etm' as const };
    if (last) {
        const ring = new EtmRing();
        await readTrace(source, reading, { ...job, onEtm: bytes => ring.push(bytes) });
        await printer.printLast(ring.history(firmware.program, etm, 2 * last + 100), last, drained);
    } else {
        let flushedAt = performance.now();
        // A file is printed in whole blocks, so that it gives the same text each time.
        const onDecoded = (isLive: boolean): void => {
            if (isLive && performance.now() - flushedAt > LIVE_FLUSH_MS) {
                flushedAt = performance.now();
                printer.flush();
            }
        };
        const decoder = new EtmDecoder(firmware.program, printer, etm);
        await readTrace(source, reading, { ...job, chunkBytes: STREAMED_CHUNK, onEtm: bytes => decoder.push(bytes), onDecoded });
        decoder.end();
        if (decoder.skipped > 0 && printer.instructions > 0) {
            tell(`Skipped ${counted(decoder.skipped, 'byte')} of ETM before its first sync.`);
        }
    }
    printer.flush();
    printer.gaps.forEach((count, reason) => tell(`${counted(count, 'gap')}: ${reason}.`));
    if (printer.instructions === 0) {
        throw new Error(
            `Found no instructions in ${source}. Check that the ETM is on, as stream ${stream}, and that --elf is what ran.`
        );
    }
}
