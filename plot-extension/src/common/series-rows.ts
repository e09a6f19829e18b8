import { Series } from './series';
import { Cell } from './table-format';

/** The points in a range, as rows of a time and one cell for each series. It works on a copy, so the series may go on growing. */
export function* seriesRows(series: readonly Series[], start: number, end: number): Generator<Cell[]> {
    const columns = series.map(one => {
        const [from, until] = [one.indexAt(start), one.indexAt(end + Math.abs(end) * Number.EPSILON)];
        return { times: one.times.slice(from, until), values: one.values.slice(from, until), next: 0 };
    });
    for (;;) {
        const time = Math.min(...columns.map(({ times, next }) => times[next] ?? Infinity));
        if (time === Infinity) {
            return;
        }
        yield [time, ...columns.map(column => column.times[column.next] === time ? column.values[column.next++] : undefined)];
    }
}
