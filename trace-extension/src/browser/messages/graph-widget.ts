import { nls } from '@theia/core/lib/common';
import { timeout } from '@theia/core/lib/common/promise-util';
import { inject, injectable, postConstruct } from '@theia/core/shared/inversify';
import { PlotWidget } from '@boardside/plot-extension/lib/browser/plot-widget';
import { TraceClient } from '../trace-client';
import { VIEW_NAMES, viewId } from '../trace-views';

const TAKE_MS = { open: 50, closed: 250 };

/** The ports that are set to Graph. It goes on while it is hidden. */
@injectable()
export class GraphWidget extends PlotWidget {
    @inject(TraceClient) private readonly client!: TraceClient;

    protected readonly emptyHint =
        nls.localize('boardside/trace/emptyGraph', 'Pick a port in Trace Messages and press Graph, and its values are drawn here.');

    @postConstruct()
    protected init(): void {
        this.id = viewId('graph');
        this.title.label = this.title.caption = VIEW_NAMES.graph;
        void this.takeUntilClosed();
    }

    private async takeUntilClosed(): Promise<void> {
        const { model, client } = this;
        let [generation, since]: [number?, Record<number, number>?] = [];
        while (!this.isDisposed) {
            if (generation !== client.status?.generation || !since) {
                [generation, since] = [client.status?.generation, {}];
                model.clear();
                this.redraw();
            }
            const hasGraph = client.status?.ports.some(({ type }) => type === 'graph');
            const series = hasGraph ? await client.service.graph(since).catch(() => []) : [];
            for (const { port, name, times, values, followsGap, next } of series) {
                since[port] = next;
                if (times.length > 0) {
                    if (followsGap) {
                        model.append(name, [times[0]], [NaN]);
                    }
                    model.append(name, times, values);
                    if (client.status?.progress !== undefined) {
                        model.fit();
                    }
                    this.redraw();
                }
            }
            await timeout(TAKE_MS[client.isOpen ? 'open' : 'closed']);
        }
    }
}
