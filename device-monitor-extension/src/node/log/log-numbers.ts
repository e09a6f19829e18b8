import { NumberBatch } from '../../common/log/log-protocol';
import { parsePlotLine } from '../../common/plot/plot-line';
import { DeviceClock } from './device-clock';
import { LogStore } from './log-store';
import { SeriesBatch } from './series-batch';

/** The numbers of the rest of one block, which is little enough not to hold up a port. */
export function readNumbers(store: LogStore, from: number, clock: DeviceClock): NumberBatch {
    const block = store.blocks.find(({ firstLine, count }) => firstLine + count > from);
    const batch = new SeriesBatch();
    for (let index = Math.max(0, from - (block?.firstLine ?? 0)); block && index < block.count; index++) {
        const { text, hostTime, deviceTime } = store.row(block, index);
        batch.add(clock.timeOf(hostTime, deviceTime), parsePlotLine(text));
    }
    const next = block ? block.firstLine + block.count : store.end;
    return { series: batch.series, next, more: next < store.end };
}
