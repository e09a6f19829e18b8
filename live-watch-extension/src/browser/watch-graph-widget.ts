import { nls } from '@theia/core/lib/common';
import { timeout } from '@theia/core/lib/common/promise-util';
import { inject, injectable, postConstruct } from '@theia/core/shared/inversify';
import { Boards } from '@boardside/device-monitor-extension/lib/browser/board/boards';
import { PlotWidget } from '@boardside/plot-extension/lib/browser/plot-widget';
import { DEFAULT_RATE } from '../common/live-watch-protocol';
import { WatchClient } from './watch-client';

const TAKE_MS = 30;
const IDLE_TAKE_MS = 500;
const MAX_MARKS = 1000;

/** Live values over time, with a dashed line at each of the debugger's stops. It goes on through restarts, and while it is hidden. */
@injectable()
export class WatchGraphWidget extends PlotWidget {
    static readonly ID = 'boardside-live-graph';

    @inject(Boards) private readonly boards!: Boards;
    @inject(WatchClient) private readonly client!: WatchClient;

    protected readonly emptyHint = nls.localize(
        'boardside/liveWatch/emptyGraph',
        'While a target runs, the variables picked with "Live Watch: Graph…" are drawn here.'
    );
    private state = { expressions: [] as string[], rate: DEFAULT_RATE };

    @postConstruct()
    protected init(): void {
        this.id = WatchGraphWidget.ID;
        this.title.label = this.title.caption = nls.localize('boardside/liveWatch/graphTitle', 'Live Graph');
        this.followCursor(this.boards.of().cursor);
        void this.takeUntilClosed();
    }

    storeState(): object {
        return this.state;
    }

    restoreState(state: typeof this.state): void {
        this.state = state;
        this.model.clear();
        this.redraw();
    }

    private async takeUntilClosed(): Promise<void> {
        const { model, client } = this;
        while (!this.isDisposed) {
            const { state } = this;
            await client.attached;
            const batch = await client.service.takeGraph(state.expressions, state.rate).catch(() => undefined);
            if (batch && state === this.state && batch.times.length + batch.stops.length > 0) {
                batch.columns.forEach((values, index) => model.append(state.expressions[index], batch.times, values));
                model.marks = [...model.marks, ...batch.stops].slice(-MAX_MARKS);
                this.redraw();
            }
            await timeout(batch?.columns.length ? TAKE_MS : IDLE_TAKE_MS);
        }
        await client.service.takeGraph([], 0).catch(() => undefined);
    }
}
