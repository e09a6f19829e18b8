import { PlotWidget } from '@boardside/plot-extension/lib/browser/plot-widget';
import { nls } from '@theia/core/lib/common';
import { timeout } from '@theia/core/lib/common/promise-util';
import { inject, injectable, postConstruct } from '@theia/core/shared/inversify';
import { Board } from '../board/board';
import { numbered } from '../board/board-id';
import { LogConnection } from '../log/log-connection';

export const PLOT_VIEW_ID = 'boardside-device-plot';
const BUSY_READ_MS = 30;
const IDLE_READ_MS = 200;

/** Plots the numbers in a board's log, from the oldest line that is kept. Nothing is parsed while it is hidden. */
@injectable()
export class LogPlotWidget extends PlotWidget {
    @inject(Board) private readonly board!: Board;
    @inject(LogConnection) private readonly connection!: LogConnection;

    protected readonly emptyHint = nls.localize('boardside/plot/empty',
        'Lines such as "a:1 b:2", "1,2,3" and ">a:1" are plotted here. On the demo device, run "log rate 20".');

    @postConstruct()
    protected init(): void {
        this.id = numbered(PLOT_VIEW_ID, this.board.id, '-');
        this.title.label = this.title.caption = numbered(nls.localize('boardside/plot', 'Device Plot'), this.board.id);
        this.board.toDispose.push(this);
        this.followCursor(this.board.cursor);
        void this.readUntilClosed();
    }

    private async readUntilClosed(): Promise<void> {
        for (let from = 0; !this.isDisposed;) {
            // A read fails while the backend is away.
            const outcome = this.isVisible
                ? await this.connection.service.readNumbers(this.board.id, from).catch(() => undefined)
                : undefined;
            const batch = outcome?.problem ? undefined : outcome?.value;
            if (batch?.series.length) {
                batch.series.forEach(({ name, times, values }) => this.model.append(name, times, values));
                this.redraw();
            }
            from = batch?.next ?? from;
            await timeout(batch?.more ? 0 : batch?.series.length ? BUSY_READ_MS : IDLE_READ_MS);
        }
    }
}
