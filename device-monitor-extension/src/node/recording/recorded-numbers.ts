import { parseLogFields } from '../../common/log/log-line';
import { NumberBatch } from '../../common/log/log-protocol';
import { parsePlotLine } from '../../common/plot/plot-line';
import { DeviceClock } from '../log/device-clock';
import { SeriesBatch } from '../log/series-batch';
import { unpackBlock } from './block';
import { ListedBlock } from './block-list';

/** Little enough not to hold up a port. */
const ENTRIES_AT_ONCE = 5000;

/** The plotted and the watched values of some blocks, from this one on. */
export function readRecordedNumbers(blocks: readonly ListedBlock[], from: number, clock: DeviceClock): NumberBatch {
    const batch = new SeriesBatch();
    let next = from;
    for (let count = 0; next < blocks.length && count < ENTRIES_AT_ONCE; next++) {
        for (const { time, event } of unpackBlock(blocks[next].read()) ?? []) {
            count++;
            if (event?.type === 'log') {
                batch.add(clock.timeOf(time, parseLogFields(event.text).deviceTime), parsePlotLine(event.text));
            } else if (event?.type === 'values') {
                batch.add(time, Object.entries(event.values).filter((entry): entry is [string, number] => typeof entry[1] === 'number'));
            }
        }
    }
    return { series: batch.series, next, more: next < blocks.length };
}
