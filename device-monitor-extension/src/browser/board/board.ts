import { StatusBar, StatusBarAlignment } from '@theia/core/lib/browser';
import { Disposable, DisposableCollection, nls } from '@theia/core/lib/common';
import { inject, injectable, postConstruct } from '@theia/core/shared/inversify';
import { describeLine } from '../../common/line-settings';
import { Company, MonitorState } from '../../common/monitor-protocol';
import { DEMO_DEVICE } from '../../common/session-status';
import { Region } from '../../common/ui-test/ui-test';
import { MonitorCommands, VIEW_ID } from '../monitor-commands';
import { MonitorModel } from '../monitor-model';
import { LogOutput } from '../output/log-output';
import { RecorderConnection } from '../recorder/recorder-connection';
import { TimeCursor } from '../recorder/time-cursor';
import { SerialTerminal } from '../terminal/serial-terminal';
import { BoardId, numbered } from './board-id';

export const PHASES: Record<MonitorState['phase'], { label: string; icon: string }> = {
    disconnected: { label: nls.localize('boardside/phase/disconnected', 'Not connected'), icon: 'debug-disconnect' },
    connecting: { label: nls.localize('boardside/phase/connecting', 'Connecting…'), icon: 'sync' },
    connected: { label: nls.localize('boardside/phase/connected', 'Connected'), icon: 'plug' },
    reconnecting: { label: nls.localize('boardside/phase/reconnecting', 'Waiting for it…'), icon: 'sync' },
    lent: { label: nls.localize('boardside/phase/lent', 'Lent to a task'), icon: 'tools' }
};

export function deviceName({ options, port }: MonitorState): string {
    const device = port?.path ?? options?.device ?? nls.localize('boardside/noDevice', 'No device');
    return device === DEMO_DEVICE ? nls.localize('boardside/picker/demo', 'Demo device') : device;
}

export function describeCompany({ windows, typing }: Company): string | undefined {
    const who = windows === 1
        ? nls.localize('boardside/company/one', '1 other window is connected')
        : nls.localize('boardside/company/several', '{0} other windows are connected', windows);
    return windows === 0 ? undefined : typing ? nls.localize('boardside/company/typing', '{0} · typing…', who) : who;
}

/** One board in this window: its model, terminal, Output channel and status bar item. */
@injectable()
export class Board implements Disposable {
    @inject(BoardId) readonly id!: number;
    @inject(MonitorModel) readonly model!: MonitorModel;
    @inject(SerialTerminal) readonly terminal!: SerialTerminal;
    @inject(LogOutput) readonly output!: LogOutput;
    @inject(RecorderConnection) private readonly recorder!: RecorderConnection;
    @inject(StatusBar) private readonly statusBar!: StatusBar;

    cursor!: TimeCursor;
    /** For the screens of the test that is being recorded. */
    masks: readonly Region[] = [];
    /** Its widgets close with it. */
    readonly toDispose = new DisposableCollection();
    private shownStatus?: string;

    get viewId(): string {
        return numbered(VIEW_ID, this.id, '-');
    }

    @postConstruct()
    protected init(): void {
        this.cursor = new TimeCursor(this.id, this.recorder.service);
        this.model.onDidChange(() => this.showStatus());
    }

    dispose(): void {
        [this.toDispose, this.model, this.terminal, this.output].forEach(part => part.dispose());
        void this.statusBar.removeElement(this.viewId);
    }

    private showStatus(): void {
        const { state, company } = this.model;
        const { label, icon } = PHASES[state.phase];
        const tooltip = state.options &&
            [`${deviceName(state)}, ${describeLine(state.options)}: ${label}`, describeCompany(company)].filter(Boolean).join('. ');
        const others = company.windows > 0 ? ` $(codicon-organization) +${company.windows}` : '';
        if (tooltip !== this.shownStatus) {
            this.shownStatus = tooltip;
            void this.statusBar.setElement(this.viewId, {
                text: `$(codicon-${icon}) ${deviceName(state).replaceAll('$(', '(')}${others}`,
                tooltip,
                accessibilityInformation: { label: tooltip ?? '' },
                alignment: StatusBarAlignment.LEFT,
                priority: -this.id,
                command: MonitorCommands.OPEN.id,
                arguments: [{ boardId: this.id }]
            });
        }
    }
}
