import assert from 'node:assert/strict';
import fc from 'fast-check';
import { PlotModel } from './plot-model';
import { KEPT_POINTS, Series } from './series';
import { seriesRows } from './series-rows';

function seriesOf(values, timeOf = at => at) {
    const series = new Series('a');
    values.forEach((value, at) => series.append(timeOf(at), value));
    return series;
}

describe('a series', () => {
    it('keeps the last million points, and a spike of one sample among them', () => {
        const series = new Series('a');
        for (let at = 0; at < 1_500_000; at++) {
            series.append(at, at === 1_234_567 ? 99 : 0);
        }
        assert.ok(series.length >= KEPT_POINTS && series.length < 1_200_000);
        const { high } = series.envelope(499_000, 1_000_000, 1000);
        assert.deepEqual([...high.entries()].filter(([, value]) => value !== 0), [[735, 99]]);
    });

    it('has the true extremes in each column, and none in a gap', () => {
        const value = fc.oneof(fc.integer(), fc.constant(NaN));
        fc.assert(fc.property(fc.array(value, { maxLength: 600, size: 'max' }), fc.integer({ min: 1, max: 150 }), (values, width) => {
            const series = new Series('a');
            // Views of the growing series must leave nothing stale behind.
            values.forEach((one, at) => (series.append(at, one), series.envelope(at % 3 * width, 3 * width, 3)));
            const { low, high } = series.envelope(0, 3 * width, 3);
            const columns = [0, 1, 2, 3].map(column => values.slice(column * width, (column + 1) * width).filter(Number.isFinite));
            assert.deepEqual([[...low], [...high]], [columns.map(all => Math.min(...all)), columns.map(all => Math.max(...all))]);
        }), { seed: 1 });
    });

    it('becomes rows with others, losing no point that shares a time', () => {
        assert.deepEqual([...seriesRows([seriesOf([1, 2, 3], at => [5, 5, 9][at]), seriesOf([7, 8], at => [5, 6][at])], 0, 9)],
            [[5, 1, 7], [5, 2, undefined], [6, undefined, 8], [9, 3, undefined]]);
    });
});

describe('a plot', () => {
    it('follows the newest data until it is panned back, and zooms about the pointer', () => {
        const model = new PlotModel();
        model.append('a', [0, 50_000], [1, 2]);
        assert.deepEqual(model.range, [40_000, 50_000]);
        model.pan(-1, 0);
        model.append('a', [60_000], [3]);
        model.zoomTime(5000, 0);
        assert.deepEqual(model.range, [30_000, 35_000]);
        model.pan(100, 0);
        model.append('a', [70_000], [4]);
        assert.deepEqual(model.range, [65_000, 70_000]);
    });
});
