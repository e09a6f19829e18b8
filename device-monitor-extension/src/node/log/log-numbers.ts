import { NumberBatch } from '../../common/log/log-protocol';
import { parsePlotLine } from '../../common/plot/plot-line';
import { DeviceClock } from './device-clock';
import { LogStore } from './log-store';

/** The numbers of the rest of one block, which is little enough not to hold up a port. */
export function readNumbers(store: LogStore, from: number, clock: DeviceClock): NumberBatch {
    const block = store.blocks.find(({ firstLine, count }) => firstLine + count > from);
    const series = new Map<string, { name: string; times: number[]; values: number[] }>();
    for (let index = Math.max(0, from - (block?.firstLine ?? 0)); block && index < block.count; index++) {
        const { text, hostTime, deviceTime } = store.row(block, index);
        const time = clock.timeOf(hostTime, deviceTime);
        for (const [name, value] of parsePlotLine(text)) {
            const points = series.get(name) ?? { name, times: [], values: [] };
            series.set(name, points);
            points.times.push(time);
            points.values.push(value);
        }
    }
    const next = block ? block.firstLine + block.count : store.end;
    return { series: [...series.values()], next, more: next < store.end };
}
