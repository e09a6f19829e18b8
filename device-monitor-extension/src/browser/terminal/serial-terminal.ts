import { FrontendApplicationContribution, StorageService } from '@theia/core/lib/browser';
import { FrontendApplicationStateService } from '@theia/core/lib/browser/frontend-application-state';
import { DisposableCollection, nls } from '@theia/core/lib/common';
import { timeout } from '@theia/core/lib/common/promise-util';
import { inject, injectable } from '@theia/core/shared/inversify';
import { TerminalService } from '@theia/terminal/lib/browser/base/terminal-service';
import { TerminalWidgetImpl } from '@theia/terminal/lib/browser/terminal-widget-impl';
import { CommandHistory } from '../../common/terminal/command-history';
import { SerialConsole } from '../../common/terminal/serial-console';
import { MonitorModel } from '../monitor-model';

const HISTORY_KEY = 'boardside.deviceMonitor.history';
const WAS_OPEN_KEY = 'boardside.deviceMonitor.terminalWasOpen';
/** A terminal that is closed in mid-write never reports back. */
const MAX_WRITE_WAIT_MS = 1000;

/** A Theia terminal on the Device Monitor's connection. */
@injectable()
export class SerialTerminal implements FrontendApplicationContribution {
    @inject(MonitorModel) private readonly model!: MonitorModel;
    @inject(TerminalService) private readonly terminals!: TerminalService;
    @inject(StorageService) private readonly storage!: StorageService;
    @inject(FrontendApplicationStateService) private readonly application!: FrontendApplicationStateService;

    /** Undefined while the terminal is closed. */
    console?: SerialConsole;
    private widget?: Promise<TerminalWidgetImpl>;
    private loadedHistory?: Promise<CommandHistory>;

    /** Theia does not restore a terminal that has no process. */
    onStart(): void {
        void this.application.reachedState('ready').then(async () => await this.storage.getData(WAS_OPEN_KEY) && this.open('reveal'));
    }

    get history(): Promise<CommandHistory> {
        return this.loadedHistory ??= this.storage.getData<string[]>(HISTORY_KEY).then(entries => {
            const history: CommandHistory = new CommandHistory(entries, () => this.storage.setData(HISTORY_KEY, history.entries));
            return history;
        });
    }

    async open(mode: 'activate' | 'reveal'): Promise<void> {
        await this.terminals.open(await (this.widget ??= this.create()), { mode });
    }

    private async create(): Promise<TerminalWidgetImpl> {
        const { model } = this;
        const history = await this.history;
        const widget = await this.terminals.newTerminal({
            id: 'boardside-serial-terminal',
            title: nls.localize('boardside/terminal', 'Serial Terminal'),
            iconClass: 'codicon codicon-plug',
            kind: 'serial',
            isPseudoTerminal: true,
            useServerTitle: false,
            destroyTermOnClose: true
        }) as TerminalWidgetImpl;
        const surface = {
            get columns(): number { return widget.dimensions.cols; },
            write: (data: string): void => widget.write(data)
        };
        const console = this.console = new SerialConsole(surface, model.service, history, typing => model.setNeeds({ typing }));
        console.show({ state: model.state, lines: model.recentLines, unfinishedLine: model.unfinishedLine, missed: 0, typedAhead: '' });
        const listeners = new DisposableCollection(
            widget.onData(data => console.type(data)),
            model.onDidUpdate(update => {
                console.show(update);
                if (update.lines.length > 0) {
                    const parsed = new Promise<void>(resolve => widget.getTerminal().write('', resolve));
                    update.waitUntil(Promise.race([parsed, timeout(MAX_WRITE_WAIT_MS)]));
                }
            })
        );
        widget.onDispose(() => {
            listeners.dispose();
            this.widget = this.console = undefined;
            model.setNeeds({ typing: false });
            void this.storage.setData(WAS_OPEN_KEY, false);
        });
        await this.storage.setData(WAS_OPEN_KEY, true);
        return widget;
    }
}
