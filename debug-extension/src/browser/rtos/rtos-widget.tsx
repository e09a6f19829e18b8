import { Message, ReactWidget, codicon } from '@theia/core/lib/browser';
import { CommandService, nls } from '@theia/core/lib/common';
import { inject, injectable, postConstruct } from '@theia/core/shared/inversify';
import * as React from '@theia/core/shared/react';
import { DebugCommands } from '@theia/debug/lib/browser/debug-commands';
import { RtosModel } from './rtos-model';
import { ThreadTable } from './thread-table';

@injectable()
export class RtosWidget extends ReactWidget {
    static readonly ID = 'boardside-rtos';
    static readonly LABEL = nls.localize('boardside/rtos/title', 'RTOS');

    @inject(RtosModel) private readonly model!: RtosModel;
    @inject(CommandService) private readonly commands!: CommandService;

    @postConstruct()
    protected init(): void {
        this.id = RtosWidget.ID;
        this.title.label = this.title.caption = RtosWidget.LABEL;
        this.title.iconClass = codicon('list-tree');
        this.title.closable = true;
        this.scrollOptions = { ...this.scrollOptions, suppressScrollX: false };
        this.node.tabIndex = -1;
        this.addClass('boardside-rtos');
        this.toDispose.pushAll([
            this.model.onDidChange(() => this.update()),
            this.onDidChangeVisibility(visible => this.model.watch(visible)),
            { dispose: () => this.model.watch(false) }
        ]);
        this.update();
    }

    protected override onActivateRequest(message: Message): void {
        super.onActivateRequest(message);
        (this.node.querySelector<HTMLElement>('tr[tabindex="0"], button') ?? this.node).focus();
    }

    protected render(): React.ReactNode {
        const { session, halted, current: { report, failure } } = this.model;
        if (!session) {
            return this.renderEmpty(
                nls.localize('boardside/rtos/noSession', 'Debug firmware that runs Zephyr, FreeRTOS, RTX5 or embOS to see its threads.'),
                { command: DebugCommands.START.id, label: nls.localizeByDefault('Start Debugging') });
        }
        if (!halted && !report?.threads.length) {
            return this.renderEmpty(
                nls.localize('boardside/rtos/pause', 'The threads are read when the target stops.'),
                { command: DebugCommands.PAUSE.id, label: nls.localizeByDefault('Pause') });
        }
        if (failure || !report) {
            return this.renderEmpty(failure ?? nls.localize('boardside/rtos/reading', 'Reading the threads…'));
        }
        if (!report.kernel) {
            return this.renderEmpty(nls.localize('boardside/rtos/noKernel',
                'No Zephyr, FreeRTOS, RTX5 or embOS was found. If the firmware has one, check "executable" and "rtos" in launch.json.'));
        }
        if (report.threads.length === 0) {
            return this.renderEmpty(report.notes.join(' '));
        }
        const label = nls.localize('boardside/rtos/threadsOf', '{0} threads of {1}', report.kernel, session.configuration.name);
        return <>
            <p>{halted ? label : nls.localize('boardside/rtos/stale', '{0}, as of an earlier stop. The target is running.', label)}</p>
            <ThreadTable
                label={label}
                threads={report.threads}
                selectedId={session.currentThread?.raw.id}
                stale={!halted}
                onSelect={thread => this.model.select(thread)}
            />
            {report.notes.map(note => <p key={note}><span className={codicon('info')} aria-hidden />{note}</p>)}
        </>;
    }

    private renderEmpty(text: string, action?: { command: string; label: string }): React.ReactNode {
        return <div className='empty'>
            <p role='status'>{text}</p>
            {action &&
                <button className='theia-button' onClick={() => this.commands.executeCommand(action.command)}>{action.label}</button>}
        </div>;
    }
}
