import { StorageService } from '@theia/core/lib/browser';
import { FrontendApplicationStateService } from '@theia/core/lib/browser/frontend-application-state';
import { Disposable, DisposableCollection, Emitter, nls } from '@theia/core/lib/common';
import { timeout } from '@theia/core/lib/common/promise-util';
import { inject, injectable, postConstruct } from '@theia/core/shared/inversify';
import { TerminalService } from '@theia/terminal/lib/browser/base/terminal-service';
import { TerminalWidgetImpl } from '@theia/terminal/lib/browser/terminal-widget-impl';
import { ByteConsole } from '../../common/terminal/byte-console';
import { HexView, TextView } from '../../common/terminal/byte-views';
import { CommandHistory } from '../../common/terminal/command-history';
import { SerialConsole } from '../../common/terminal/serial-console';
import { BoardId, numbered } from '../board/board-id';
import { MonitorModel } from '../monitor-model';

const HISTORY_KEY = 'boardside.deviceMonitor.history';
const FULL_RESET = '\x1bc';
/** A terminal that is closed in mid-write never reports back. */
const MAX_WRITE_WAIT_MS = 1000;

/** A Theia terminal on a board's connection. */
@injectable()
export class SerialTerminal implements Disposable {
    @inject(BoardId) private readonly board!: number;
    @inject(MonitorModel) private readonly model!: MonitorModel;
    @inject(TerminalService) private readonly terminals!: TerminalService;
    @inject(StorageService) private readonly storage!: StorageService;
    @inject(FrontendApplicationStateService) private readonly application!: FrontendApplicationStateService;

    /** Undefined while the terminal is closed. */
    console?: SerialConsole | ByteConsole;
    /** The device has no Zephyr shell, so the terminal shows its bytes as they come. */
    showsBytes = false;
    hex = false;
    private readonly hexEmitter = new Emitter<void>();
    readonly onDidToggleHex = this.hexEmitter.event;
    private widget?: Promise<TerminalWidgetImpl>;
    private loadedHistory?: Promise<CommandHistory>;
    private restartConsole?: () => void;
    private byteStreams = 0;

    @postConstruct()
    protected init(): void {
        this.model.onDidChange(() => {
            const { ability = 'unknown', dialect } = this.model.state.session ?? {};
            if (ability !== 'unknown' && this.showsBytes !== (ability !== 'shell' && !dialect)) {
                this.showsBytes = !this.showsBytes;
                this.restartConsole?.();
            }
        });
        // Theia does not restore a terminal that has no process.
        void this.application.reachedState('ready').then(async () => await this.storage.getData(this.wasOpenKey) && this.open('reveal'));
    }

    get id(): string {
        return numbered('boardside-serial-terminal', this.board, '-');
    }

    private get wasOpenKey(): string {
        return `${this.id}.wasOpen`;
    }

    dispose(): void {
        void this.widget?.then(widget => widget.dispose());
    }

    toggleHex(): Promise<void> {
        this.hex = !this.hex;
        this.hexEmitter.fire();
        this.restartConsole?.();
        return this.open('reveal');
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
            id: this.id,
            title: numbered(nls.localize('boardside/terminal', 'Serial Terminal'), this.board),
            iconClass: 'codicon codicon-plug',
            kind: 'serial',
            isPseudoTerminal: true,
            useServerTitle: false,
            destroyTermOnClose: true
        }) as TerminalWidgetImpl;
        this.restartConsole = () => this.startConsole(widget, history);
        this.restartConsole();
        const listeners = new DisposableCollection(
            widget.onData(data => this.console?.type(data)),
            model.onDidUpdate(update => {
                // Bytes that were on their way to the console before this one would make it skip its replay.
                this.console?.show(update.byteStream === this.byteStreams ? update : { ...update, bytes: undefined });
                if (update.lines.length > 0 || update.bytes) {
                    const parsed = new Promise<void>(resolve => widget.getTerminal().write('', resolve));
                    update.waitUntil(Promise.race([parsed, timeout(MAX_WRITE_WAIT_MS)]));
                }
            })
        );
        widget.onDispose(() => {
            listeners.dispose();
            this.widget = this.console = this.restartConsole = undefined;
            model.setNeeds({ typing: false, byteStream: undefined });
            void this.storage.setData(this.wasOpenKey, false);
        });
        await this.storage.setData(this.wasOpenKey, true);
        return widget;
    }

    /** Empties the terminal, and shows what is still kept in the form that now applies. */
    private startConsole(widget: TerminalWidgetImpl, history: CommandHistory): void {
        const { model } = this;
        const surface = {
            get columns(): number { return widget.dimensions.cols; },
            write: (data: string): void => widget.write(data)
        };
        widget.write(FULL_RESET);
        model.setNeeds({ typing: false, byteStream: this.showsBytes ? ++this.byteStreams : undefined });
        this.console = this.showsBytes
            ? new ByteConsole(surface, this.hex ? new HexView() : new TextView(), model.service, () => model.profile)
            : new SerialConsole(surface, model.service, history, typing => model.setNeeds({ typing }));
        const { state, recentLines: lines, unfinishedLine, company } = model;
        this.console.show({ state, lines, unfinishedLine, company, missed: 0, typedAhead: '', notices: [] });
    }
}
