import { ApplicationShell, Message } from '@theia/core/lib/browser';
import { Disposable, nls } from '@theia/core/lib/common';
import { inject, injectable, postConstruct } from '@theia/core/shared/inversify';
import * as React from '@theia/core/shared/react';
import { DebugState } from '@theia/debug/lib/browser/debug-session';
import { MemoryOptionsWidget } from '@theia/memory-inspector/lib/browser/memory-widget/memory-options-widget';
import { Interfaces } from '@theia/memory-inspector/lib/browser/utils/memory-widget-utils';
import { ours, request } from '../session/target-session';
import { ViewMemoryService } from './memory-access';
import { MemoryFiles } from './memory-files';

const REFRESH_CHOICES_MS = [250, 1000, 5000];
/** Room for a row of 16 bytes. */
const PANEL_WIDTH = 620;

/** The inspector's controls, with a choice of session, a periodic refresh, and files. */
@injectable()
export class TargetMemoryOptions extends MemoryOptionsWidget {
    @inject(ViewMemoryService) private readonly service!: ViewMemoryService;
    @inject(MemoryFiles) private readonly files!: MemoryFiles;
    @inject(ApplicationShell) private readonly shell!: ApplicationShell;

    protected override bytesPerGroup = 4;
    private refreshMs = 0;
    private timer?: number;
    private refreshHalts = false;
    private lastRead?: Promise<unknown>;

    @postConstruct()
    protected override init(): void {
        super.init();
        this.columnsDisplayed.ascii.doRender = true;
        this.toDispose.pushAll([
            Disposable.create(() => window.clearTimeout(this.timer)),
            this.sessionManager.onDidChange(() => this.handleSessionChange()),
            this.sessionManager.onDidDestroyDebugSession(() => this.update())
        ]);
    }

    /** A view keeps its address when another core is selected, and shows that core's memory there. */
    protected override handleActiveSessionChange(): void {
        this.handleSessionChange();
    }

    protected override handleSessionChange(): void {
        this.update();
        if (this.service.session?.state === DebugState.Stopped) {
            this.refreshIfShown();
        }
    }

    refreshIfShown(): void {
        if (this.doUpdateAutomatically && this.lastRead && this.service.session) {
            void this.updateMemoryView();
        }
    }

    protected override renderMemoryLocationGroup(): React.ReactNode {
        const { service, files, memoryReadResult: { address, bytes } } = this;
        const session = ours(service.session);
        const names = new Set([
            ...this.sessionManager.sessions.map(({ configuration }) => configuration.name),
            ...(service.pinnedName ? [service.pinnedName] : [])
        ]);
        return (
            <>
                {super.renderMemoryLocationGroup()}
                <div className='boardside-memory-tools'>
                    <select
                        className='theia-select'
                        aria-label={nls.localize('boardside/memory/session', 'Debug session')}
                        value={service.pinnedName ?? ''}
                        onChange={event => this.pin(event.target.value || undefined)}
                    >
                        <option value=''>{nls.localize('boardside/memory/selected', 'Selected core')}</option>
                        {[...names].map(name => (
                            <option key={name}>{name}</option>
                        ))}
                    </select>
                    <select
                        className='theia-select'
                        aria-label={nls.localize('boardside/memory/refresh', 'Refresh')}
                        value={this.refreshMs}
                        onChange={event => this.setRefresh(Number(event.target.value))}
                    >
                        <option value={0}>{nls.localize('boardside/memory/atStops', 'Refresh at stops')}</option>
                        {REFRESH_CHOICES_MS.map(ms => (
                            <option key={ms} value={ms}>
                                {nls.localize('boardside/memory/every', 'Every {0} s', ms / 1000)}
                            </option>
                        ))}
                    </select>
                    <button
                        className='theia-button secondary'
                        disabled={!session || bytes.length === 0}
                        onClick={() => files.save(session!, address.toNumber(), bytes.length)}
                    >
                        {nls.localize('boardside/memory/saveButton', 'Save…')}
                    </button>
                    <button
                        className='theia-button secondary'
                        disabled={!session}
                        onClick={() => files.restore(session!).then(() => this.refreshIfShown())}
                    >
                        {nls.localize('boardside/memory/restoreButton', 'Restore…')}
                    </button>
                    {this.refreshMs > 0 && this.refreshHalts && (
                        <span role='status'>{nls.localize('boardside/memory/halts', 'Each refresh halts the target for a moment.')}</span>
                    )}
                </div>
            </>
        );
    }

    /** In order, so that a slow answer from one core cannot cover a later one from another. */
    protected override getMemory(reference: string, count: number, offset: number): Promise<Interfaces.MemoryReadResult> {
        const reading = Promise.resolve(this.lastRead).then(() => super.getMemory(reference, count, offset));
        this.lastRead = reading.catch(() => undefined);
        return reading;
    }

    protected override onAfterAttach(message: Message): void {
        super.onAfterAttach(message);
        const panel = this.shell.rightPanelHandler.container.node;
        if (panel.contains(this.node) && panel.clientWidth < PANEL_WIDTH) {
            this.shell.resize(PANEL_WIDTH, 'right');
        }
    }

    private pin(name: string | undefined): void {
        this.service.pinnedName = name;
        this.refreshIfShown();
        this.update();
    }

    private setRefresh(ms: number): void {
        this.refreshMs = ms;
        this.scheduleRefresh();
        this.update();
    }

    /** The next waits for the last, so a slow link is never flooded. */
    private scheduleRefresh(): void {
        window.clearTimeout(this.timer);
        this.timer = this.refreshMs === 0 || this.isDisposed ? undefined : window.setTimeout(async () => {
            const session = ours(this.service.session);
            if (session?.state === DebugState.Running && this.isVisible && this.doUpdateAutomatically && this.lastRead) {
                this.refreshHalts = await request(session, 'boardside/readSpans', { spans: [] }).then(({ halts }) => halts, () => false);
                await this.doUpdateMemoryView();
            }
            this.scheduleRefresh();
        }, this.refreshMs);
    }
}
