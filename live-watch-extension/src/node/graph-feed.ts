import { DebugLink } from '@boardside/debug-extension/lib/node/link/debug-link';
import { GraphBatch } from '../common/live-watch-protocol';

/** Samples for one graph. */
export class GraphFeed {
    private readonly sampling: Promise<{ id: number }>;
    private stops: number[] = [];
    private readonly noteStop = (): unknown => this.stops.push(performance.timeOrigin + performance.now());

    constructor(readonly link: DebugLink, readonly expressions: readonly string[], readonly rate: number) {
        this.sampling = link.request('boardside/live/start', { expressions, rate });
        link.on('stop', this.noteStop);
    }

    async take(stop = false): Promise<GraphBatch> {
        const { times, rows } = await this.link.request('boardside/live/take', { id: (await this.sampling).id, stop });
        rows.forEach((row, index) => this.link.emit('values',
            Object.fromEntries(row.flatMap((value, column) => value === null ? [] : [[this.expressions[column], value]])), times[index]));
        return {
            times,
            columns: this.expressions.map((_, index) => rows.map(row => Number(row[index] ?? NaN))),
            stops: this.stops.splice(0)
        };
    }

    close(): void {
        this.link.off('stop', this.noteStop);
        this.take(true).catch(() => undefined);
    }
}
