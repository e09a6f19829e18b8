import { FrontendApplicationContribution } from '@theia/core/lib/browser';
import { nls } from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import { EditorManager } from '@theia/editor/lib/browser';
import { TraceClient } from '../trace-client';
import { LineMarks } from '../view/line-marks';

const MOST_LINES = 200;
const REDRAW_MS = 1000;
/** The least share of the busiest line's samples for each colour, from the hottest. */
const HEATS = [0.5, 0.15, 0.03];

/** Marks the lines that have most of the PC samples, in the editor's gutter. */
@injectable()
export class HotLines implements FrontendApplicationContribution {
    @inject(TraceClient) private readonly client!: TraceClient;
    @inject(EditorManager) private readonly editors!: EditorManager;

    enabled = true;
    private marks!: LineMarks;
    private timer?: ReturnType<typeof setTimeout>;

    onStart(): void {
        this.marks = new LineMarks(this.editors);
        this.client.onDidChange(() => this.timer ??= setTimeout(() => this.draw().finally(() => this.timer = undefined), REDRAW_MS));
    }

    toggle(): void {
        this.enabled = !this.enabled;
        void this.draw();
    }

    private async draw(): Promise<void> {
        const { status, service } = this.client;
        const top =
            this.enabled && status?.stats.pcSamples ? await service.top('line', false, MOST_LINES).catch(() => undefined) : undefined;
        const lines = this.enabled && top?.rows.filter(({ path }) => path) || [];
        this.marks.set(lines.flatMap(({ path, line, samples, percent }) => {
            const heat = HEATS.findIndex(least => samples >= least * lines[0].samples);
            const linesDecorationsTooltip = nls.localize('boardside/trace/hotLine', '{0}% of the PC samples', percent.toFixed(1));
            return heat < 0
                ? []
                : [{ path, line, options: { linesDecorationsClassName: `boardside-hot-line heat-${heat}`, linesDecorationsTooltip } }];
        }));
    }
}
