import 'uplot/dist/uPlot.min.css';
import '../../src/browser/style/plot.css';

import { Message, ReactWidget, Widget, codicon } from '@theia/core/lib/browser';
import { ColorApplicationContribution } from '@theia/core/lib/browser/color-application-contribution';
import { Disposable, Event, MessageService, nls } from '@theia/core/lib/common';
import { timeout } from '@theia/core/lib/common/promise-util';
import { inject, injectable } from '@theia/core/shared/inversify';
import * as React from '@theia/core/shared/react';
import { PlotModel } from '../common/plot-model';
import { ChartStack } from './chart-stack';
import { datedName, download } from './download';
import { PlotControls } from './plot-controls';
import { toCsv, toPng } from './plot-export';

/** Nobody reads numbers faster, and laying them out costs as much as drawing the charts. */
const CONTROLS_REFRESH_MS = 150;

/** A live plot. A source of numbers extends it, appends to `model` and calls `redraw`. */
@injectable()
export abstract class PlotWidget extends ReactWidget {
    @inject(MessageService) private readonly messages!: MessageService;
    @inject(ColorApplicationContribution) private readonly colors!: ColorApplicationContribution;

    readonly model = new PlotModel();
    /** What to do to get some numbers. */
    protected abstract readonly emptyHint: string;
    private readonly charts = new ChartStack(this.model, () => this.redraw());
    private frameRequested = false;
    private controlsTimer?: ReturnType<typeof setTimeout>;

    constructor() {
        super();
        this.scrollOptions = undefined;
        this.title.iconClass = codicon('graph-line');
        this.title.closable = true;
        this.addClass('boardside-plot');
        Object.assign(this.charts.node, {
            className: 'boardside-charts', tabIndex: 0, role: 'img', ariaLabel: nls.localize('boardside/plot/charts', 'Plot')
        });
        const observer = new ResizeObserver(() => this.redraw());
        observer.observe(this.charts.node);
        this.toDispose.pushAll([Disposable.create(() => observer.disconnect()), Disposable.create(() => this.charts.reset())]);
    }

    /** Keeps a line at the moment that another view shows. */
    followCursor(cursor: { readonly time?: number; readonly onDidMove: Event<void> }): void {
        const pin = (): void => {
            if (cursor.time !== this.model.pinnedTime) {
                this.model.pin(cursor.time);
                this.redraw();
            }
        };
        this.toDispose.push(cursor.onDidMove(pin));
        pin();
    }

    /** At the next screen refresh. */
    redraw(): void {
        if (!this.frameRequested) {
            this.frameRequested = true;
            requestAnimationFrame(() => {
                this.frameRequested = false;
                if (this.isVisible) {
                    this.charts.draw();
                    this.controlsTimer ??= setTimeout(() => {
                        this.controlsTimer = undefined;
                        this.update();
                    }, CONTROLS_REFRESH_MS);
                }
            });
        }
    }

    protected override onAfterAttach(message: Message): void {
        super.onAfterAttach(message);
        this.toDisposeOnDetach.push(this.colors.onDidChange(() => {
            this.charts.reset();
            this.redraw();
        }));
        this.onUpdateRequest(Widget.Msg.UpdateRequest);
    }

    protected override onActivateRequest(message: Message): void {
        super.onActivateRequest(message);
        this.node.tabIndex = -1;
        this.node.focus();
    }

    protected render(): React.ReactNode {
        return <>
            {this.model.series.size === 0
                ? <p>{this.emptyHint}</p>
                : <PlotControls model={this.model} onDidChange={this.onControlChange} save={kind => this.save(kind)} />}
            <div className='boardside-plot-body' ref={this.holdCharts} />
        </>;
    }

    private readonly holdCharts = (holder: HTMLElement | null): void => holder?.append(this.charts.node);

    /** React puts a control back unless it is rendered again at once. */
    private readonly onControlChange = (): void => {
        this.onUpdateRequest(Widget.Msg.UpdateRequest);
        this.redraw();
    };

    private async save(kind: 'csv' | 'png'): Promise<void> {
        const blob = await (kind === 'png' ? toPng(this.model, this.charts.canvases) : this.toCsvWithProgress());
        if (blob) {
            download(blob, datedName('plot', kind));
        }
    }

    private async toCsvWithProgress(): Promise<Blob | undefined> {
        let cancelled = false;
        const text = nls.localize('boardside/plot/saving', 'Saving the plot');
        const progress = await this.messages.showProgress({ text, options: { cancelable: true } }, () => cancelled = true);
        return toCsv(this.model, async done => {
            progress.report({ work: { done, total: 1 } });
            await timeout(0);
            return !cancelled;
        }).finally(() => progress.cancel());
    }
}
