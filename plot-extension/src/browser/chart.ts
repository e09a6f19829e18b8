import uPlot from 'uplot';
import { PlotModel } from '../common/plot-model';
import { Envelope, Series } from '../common/series';
import { timeOfDay } from '../common/time-of-day';
import { BarLayer } from './bar-layer';
import { seriesColor, themeColor } from './plot-theme';

export const TIME_AXIS_HEIGHT = 30;
const Y_AXIS_WIDTH = 70;
/** With more points than this for each pixel column, a series is drawn as its envelope. */
const MAX_POINTS_PER_COLUMN = 0.5;

/** One pair of axes. uPlot draws those and the cursor; the series are drawn from their own storage, since each has its own times. */
export class Chart {
    private readonly plot: uPlot;
    private readonly colors: string[];
    private readonly markColor = themeColor('charts-orange') || themeColor('foreground');
    private readonly pinColor = themeColor('foreground');
    private readonly bars = new BarLayer();
    private readonly pixels: number[];
    private envelopes: Envelope[] = [];

    constructor(parent: HTMLElement, private readonly model: PlotModel, private readonly series: readonly Series[], showsTime: boolean) {
        const lines = { stroke: themeColor('editorWidget-border'), width: 1 };
        const axis = { stroke: themeColor('foreground'), grid: lines, ticks: lines };
        this.colors = series.map(one => themeColor(seriesColor([...model.series.values()].indexOf(one))));
        this.pixels = this.colors.map(color => this.bars.pixelOf(color));
        this.plot = new uPlot({
            width: 1, height: 1, ms: 1, padding: [6, 28, showsTime ? 0 : 6, 0],
            legend: { show: false },
            cursor: { y: false, points: { show: false }, drag: { x: false, y: false } },
            scales: { x: { range: () => model.range }, y: { range: () => this.yRange() } },
            series: [{}, { paths: () => null, points: { show: false } }],
            axes: [
                { ...axis, size: showsTime ? TIME_AXIS_HEIGHT : 0, space: 100,
                    values: (_, ticks) => ticks.map(tick => showsTime ? formatTime(tick) : '') },
                { ...axis, size: Y_AXIS_WIDTH, space: 24, values: (_, ticks) => ticks.map(formatValue) }
            ],
            hooks: { draw: [() => this.drawSeries()] }
        }, [[], []], parent);
    }

    get canvas(): HTMLCanvasElement {
        return this.plot.ctx.canvas;
    }

    /** The part inside the axes. */
    get area(): DOMRect {
        return this.plot.over.getBoundingClientRect();
    }

    draw(width: number, height: number): void {
        const { plot, model } = this;
        plot.batch(() => {
            if (width !== plot.width || height !== plot.height) {
                plot.setSize({ width, height });
            }
            const columns = Math.max(1, Math.round((width - Y_AXIS_WIDTH) * devicePixelRatio));
            const [start] = model.range;
            this.envelopes = this.series.map(one => one.envelope(start, model.spanMs, columns));
            plot.setData([model.range, [0, 0]]);
        });
    }

    dispose(): void {
        this.plot.destroy();
    }

    private yRange(): [number, number] {
        const extreme = (pick: (envelope: Envelope) => number): number[] => this.envelopes.map(pick);
        return this.model.yRange(
            Math.min(...extreme(({ low }) => Math.min(...low))), Math.max(...extreme(({ high }) => Math.max(...high))));
    }

    private drawSeries(): void {
        const { ctx, bbox } = this.plot;
        const [start, end] = this.model.range;
        ctx.save();
        ctx.beginPath();
        ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
        ctx.clip();
        ctx.lineWidth = devicePixelRatio;
        this.bars.begin(Math.max(1, Math.round(bbox.width)), Math.max(1, Math.round(bbox.height)));
        this.envelopes.forEach((envelope, index) => {
            const series = this.series[index];
            const [from, until] = [Math.max(0, series.indexAt(start) - 1), Math.min(series.length, series.indexAt(end) + 1)];
            ctx.strokeStyle = ctx.fillStyle = this.colors[index];
            if (until - from > bbox.width * MAX_POINTS_PER_COLUMN) {
                this.drawEnvelope(series, envelope, this.pixels[index]);
            } else {
                this.drawLine(series, from, until);
            }
        });
        this.bars.drawOn(ctx, Math.round(bbox.left), Math.round(bbox.top));
        this.drawMarks(this.model.pinnedTime === undefined ? [] : [this.model.pinnedTime], this.pinColor, []);
        this.drawMarks(this.model.marks, this.markColor, [4, 3]);
        ctx.restore();
    }

    private drawMarks(times: readonly number[], color: string, dashes: number[]): void {
        const { ctx, bbox } = this.plot;
        ctx.strokeStyle = color;
        ctx.setLineDash(dashes.map(length => length * devicePixelRatio));
        ctx.beginPath();
        // A mark at the newest moment would lie just outside.
        for (const x of times.map(time => Math.round(this.plot.valToPos(time, 'x', true)) - devicePixelRatio / 2)) {
            ctx.moveTo(x, bbox.top);
            ctx.lineTo(x, bbox.top + bbox.height);
        }
        ctx.stroke();
    }

    private drawLine({ times, values }: Series, from: number, until: number): void {
        const { ctx } = this.plot;
        ctx.beginPath();
        for (let at = from; at < until; at++) {
            if (!Number.isNaN(values[at])) {
                const [x, y] = [this.plot.valToPos(times[at], 'x', true), this.plot.valToPos(values[at], 'y', true)];
                ctx[at > from && !Number.isNaN(values[at - 1]) ? 'lineTo' : 'moveTo'](x, y);
                // A point between two gaps has no line.
                ctx.fillRect(x - devicePixelRatio, y - devicePixelRatio, 2 * devicePixelRatio, 2 * devicePixelRatio);
            }
        }
        ctx.stroke();
    }

    /** Whole-pixel bars, which are far cheaper than a line that crosses the chart in every column. */
    private drawEnvelope(series: Series, { first: firstColumn, width, low, high }: Envelope, pixel: number): void {
        const { ctx, bbox } = this.plot;
        const { min = 0, max = 1 } = this.plot.scales.y;
        const toY = (value: number): number => Math.round(Math.min(Math.max((max - value) / (max - min), -1), 2) * bbox.height);
        const toX = (column: number): number => Math.floor(column / low.length * Math.round(bbox.width));
        ctx.beginPath();
        for (let column = 0, previous = -1; column < low.length; column++) {
            if (low[column] <= high[column]) {
                const touches = previous === column - 1 && previous >= 0;
                const top = toY(touches ? Math.max(high[column], low[previous]) : high[column]);
                const bottom = toY(touches ? Math.min(low[column], high[previous]) : low[column]);
                this.bars.add(toX(column), top, bottom, pixel);
                const first = touches || previous < 0 ? 0 : series.indexAt((firstColumn + column) * width);
                if (first > 0 && !Number.isNaN(series.values[first - 1] + series.values[first])) {
                    ctx.moveTo(bbox.left + toX(previous), bbox.top + toY(series.values[first - 1]));
                    ctx.lineTo(bbox.left + toX(column), bbox.top + toY(series.values[first]));
                }
                previous = column;
            }
        }
        ctx.stroke();
    }
}

export function formatTime(time: number): string {
    return timeOfDay(Math.round(time)).replace(/\.000$/, '');
}

export function formatValue(value: number): string {
    return Number.isFinite(value) ? String(Number(value.toPrecision(7))) : '–';
}
