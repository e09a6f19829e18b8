import { Series } from './series';

export const MAX_SERIES = 32;
export const SPAN_LIMITS_MS = [10, 24 * 3600 * 1000] as const;
export const Y_ZOOM_LIMITS = [0.5, 1000] as const;

const clamp = (value: number, [least, most]: readonly [number, number]): number => Math.min(Math.max(value, least), most);

/** The numbers of one plot, and the part of them that is shown. Times are milliseconds since 1970. */
export class PlotModel {
    readonly series = new Map<string, Series>();
    readonly hidden = new Set<string>();
    /** A source had more names than there is room for. */
    overflowed = false;
    split = false;
    spanMs = 10_000;
    /** Undefined while the plot follows the newest data. */
    heldEnd?: number;
    /** 1 fits the values in view. */
    yZoom = 1;
    /** In heights of the fitted range. */
    yShift = 0;
    cursorTime?: number;
    /** The moment that another view shows. */
    pinnedTime?: number;
    /** Moments that get a line across the charts. */
    marks: readonly number[] = [];

    append(name: string, times: ArrayLike<number>, values: ArrayLike<number>): void {
        if (!this.series.has(name) && this.series.size < MAX_SERIES) {
            this.series.set(name, new Series(name));
        }
        const series = this.series.get(name);
        this.overflowed ||= !series;
        for (let at = 0; series && at < times.length; at++) {
            series.append(times[at], values[at]);
        }
    }

    clear(): void {
        this.series.clear();
        this.marks = [];
        this.overflowed = false;
        this.follow();
    }

    get shown(): Series[] {
        return [...this.series.values()].filter(({ name }) => !this.hidden.has(name));
    }

    get range(): [start: number, end: number] {
        const end = this.heldEnd ?? this.extent[1];
        return [end - this.spanMs, end];
    }

    /** `anchor` is the place that stays put, from 0 at the left to 1 at the right. While following, it is the right. */
    zoomTime(spanMs: number, anchor = 0.5): void {
        const span = clamp(spanMs, SPAN_LIMITS_MS);
        this.heldEnd &&= this.heldEnd + (span - this.spanMs) * (1 - anchor);
        this.spanMs = span;
    }

    zoomY(zoom: number): void {
        this.yZoom = clamp(zoom, Y_ZOOM_LIMITS);
    }

    /** In widths and heights of the view. Panning past the newest data follows it again. */
    pan(across: number, up: number): void {
        const [first, last] = this.extent;
        const end = Math.max(this.range[1] + across * this.spanMs, first);
        this.heldEnd = end >= last ? undefined : end;
        this.yShift += this.yZoom > 1 ? up / this.yZoom : 0;
    }

    /** Brings it into view. With none, the plot follows the newest data again. */
    pin(time?: number): void {
        const [start, end] = this.range;
        const isInView = time !== undefined && time > start + this.spanMs / 20 && time < end - this.spanMs / 20;
        this.heldEnd = time === undefined ? undefined : isInView ? end : time + this.spanMs / 2;
        this.pinnedTime = time;
    }

    follow(): void {
        this.heldEnd = undefined;
    }

    toggleFollow(): void {
        this.heldEnd = this.heldEnd === undefined ? this.range[1] : undefined;
    }

    fit(): void {
        const [first, last] = this.extent;
        this.follow();
        this.zoomTime(last - first);
        this.yZoom = 1;
        this.yShift = 0;
    }

    /** The Y axis for values between these two. */
    yRange(low: number, high: number): [number, number] {
        const [least, most] = low <= high ? [low, high] : [0, 1];
        const height = (most - least || Math.abs(most) || 1) * 1.1;
        const middle = (least + most) / 2 + this.yShift * height;
        return [middle - height / this.yZoom / 2, middle + height / this.yZoom / 2];
    }

    private get extent(): [number, number] {
        const all = [...this.series.values()].filter(({ length }) => length > 0);
        return all.length === 0
            ? [0, 0]
            : [Math.min(...all.map(({ times }) => times[0])), Math.max(...all.map(({ times, length }) => times[length - 1]))];
    }
}
