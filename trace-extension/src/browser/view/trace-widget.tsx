import { Message, ReactWidget, codicon } from '@theia/core/lib/browser';
import { Command, CommandRegistry, nls } from '@theia/core/lib/common';
import { inject, injectable, postConstruct, unmanaged } from '@theia/core/shared/inversify';
import * as React from '@theia/core/shared/react';
import { CommandButtons } from '@boardside/device-monitor-extension/lib/browser/view/command-buttons';
import { TraceStatus } from '../../common/trace-protocol';
import { TraceClient } from '../trace-client';
import { TraceCommands } from '../trace-commands';
import { VIEW_NAMES, ViewName, viewId } from '../trace-views';
import { StatusLine } from './status-line';

const HOW_TO_OPEN = nls.localize('boardside/trace/none', 'Open a source of SWO or ETM trace, or debug with "swoConfig" in launch.json.');

/** A view of the trace. It reads from the backend only while it is in sight, and has one read in flight at most. */
@injectable()
export abstract class TraceWidget extends ReactWidget {
    @inject(TraceClient) protected readonly client!: TraceClient;
    @inject(CommandRegistry) private readonly commands!: CommandRegistry;

    private reading = false;
    private outdated = false;

    constructor(@unmanaged() name: ViewName, @unmanaged() icon: string) {
        super();
        this.id = viewId(name);
        this.title.label = this.title.caption = VIEW_NAMES[name];
        this.title.iconClass = codicon(icon);
        this.title.closable = true;
        this.scrollOptions = undefined;
        this.node.tabIndex = -1;
        this.addClass('boardside-log');
        this.addClass('boardside-trace');
    }

    @postConstruct()
    protected init(): void {
        this.toDispose.pushAll([this.client.onDidChange(() => this.refresh()), this.onDidChangeVisibility(() => this.refresh())]);
        this.update();
    }

    protected abstract read(status: TraceStatus): Promise<void>;

    protected abstract renderTrace(status: TraceStatus): React.ReactNode;

    protected async refresh(): Promise<void> {
        this.outdated = true;
        if (!this.reading) {
            this.reading = true;
            while (this.outdated && this.isVisible) {
                this.outdated = false;
                // The status says why.
                if (this.client.status) {
                    await this.read(this.client.status).catch(() => undefined);
                }
                this.update();
            }
            this.reading = false;
        }
    }

    /** React puts a control back unless it is rendered again at once. */
    protected changed(): void {
        this.onUpdateRequest(ReactWidget.Msg.UpdateRequest);
        void this.refresh();
    }

    protected override onAfterAttach(message: Message): void {
        super.onAfterAttach(message);
        void this.refresh();
    }

    protected override onActivateRequest(message: Message): void {
        super.onActivateRequest(message);
        (this.node.querySelector<HTMLElement>('[role=grid], button') ?? this.node).focus();
    }

    protected render(): React.ReactNode {
        const { status } = this.client;
        // Such as a saved trace that has been cleared.
        const hasNothing = !status || (status.phase === 'closed' && status.stats.bytes === 0);
        return <>
            {hasNothing ? this.renderEmpty(HOW_TO_OPEN, TraceCommands.OPEN, TraceCommands.OPEN_DEMO) : this.renderTrace(status)}
            {status && <StatusLine status={status} commands={this.commands} />}
        </>;
    }

    protected renderEmpty(text: string, ...fixes: Command[]): React.ReactNode {
        return <div className='empty'>
            <p role='status'>{text}</p>
            <CommandButtons list={fixes} commands={this.commands} />
        </div>;
    }
}
