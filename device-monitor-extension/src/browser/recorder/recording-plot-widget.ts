import { PlotWidget } from '@boardside/plot-extension/lib/browser/plot-widget';
import { nls } from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import { RecorderConnection } from './recorder-connection';
import { RecordingWidget } from './recording-widget';

/** The plotted and the watched values of a recording's file. */
@injectable()
export class RecordingPlotWidget extends PlotWidget {
    @inject(RecorderConnection) private readonly connection!: RecorderConnection;

    protected readonly emptyHint = nls.localize('boardside/recording/noNumbers', 'This recording has no plotted or watched values.');

    /** It closes with the recording. */
    async load(recording: RecordingWidget): Promise<void> {
        const { cursor, id, title } = recording;
        this.id = `${id}:plot`;
        this.title.label = this.title.caption = nls.localize('boardside/recording/plot', 'Plot of {0}', title.label);
        this.toDispose.push(recording.onDidDispose(() => this.dispose()));
        for (let from: number | undefined = 0; from !== undefined && !this.isDisposed;) {
            const outcome = await this.connection.service.readNumbers(cursor.source, from);
            const batch = outcome.problem ? undefined : outcome.value;
            batch?.series.forEach(({ name, times, values }) => this.model.append(name, times, values));
            from = batch?.more ? batch.next : undefined;
            this.model.fit();
            this.redraw();
        }
        this.followCursor(cursor);
    }
}
