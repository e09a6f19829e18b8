import { NumberBatch } from '../../common/log/log-protocol';
import { PlotValues } from '../../common/plot/plot-line';

/** Gathers numbers by their names. */
export class SeriesBatch {
    private readonly byName = new Map<string, NumberBatch['series'][number]>();

    get series(): NumberBatch['series'] {
        return [...this.byName.values()];
    }

    add(time: number, values: PlotValues): void {
        for (const [name, value] of values) {
            const points = this.byName.get(name) ?? { name, times: [], values: [] };
            this.byName.set(name, points);
            points.times.push(time);
            points.values.push(value);
        }
    }
}
