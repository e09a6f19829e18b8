import { datedName } from '@boardside/plot-extension/lib/browser/download';
import { ApplicationShell, CommonCommands, Widget, WidgetFactory, WidgetManager } from '@theia/core/lib/browser';
import { ClipboardService } from '@theia/core/lib/browser/clipboard-service';
import { TabBarToolbarContribution, TabBarToolbarRegistry } from '@theia/core/lib/browser/shell/tab-bar-toolbar';
import { Command, CommandContribution, CommandRegistry, MessageService, nls } from '@theia/core/lib/common';
import { inject, injectable, interfaces } from '@theia/core/shared/inversify';
import { FileDialogService } from '@theia/filesystem/lib/browser';
import { WorkspaceService } from '@theia/workspace/lib/browser';
import { Board } from '../board/board';
import { Boards, createBoardWidget } from '../board/boards';
import { MonitorCommands } from '../monitor-commands';
import { LogPlotWidget, PLOT_VIEW_ID } from '../plot/log-plot-widget';
import { SaveDialog } from '../save-dialog';
import { withProgress } from '../view/with-progress';
import { LogConnection } from './log-connection';
import { LOG_VIEW_ID, LogWidget } from './log-widget';

const { OPEN_LOG, PAUSE_LOG, CLEAR_LOG, COPY_LOG, EXPORT_LOG, LOG_TO_FILE } = MonitorCommands;

@injectable()
class LogContribution implements CommandContribution, TabBarToolbarContribution {
    @inject(Boards) private readonly boards!: Boards;
    @inject(LogConnection) private readonly connection!: LogConnection;
    @inject(WidgetManager) private readonly widgets!: WidgetManager;
    @inject(ApplicationShell) private readonly shell!: ApplicationShell;
    @inject(ClipboardService) private readonly clipboard!: ClipboardService;
    @inject(MessageService) private readonly messages!: MessageService;
    @inject(FileDialogService) private readonly dialogs!: FileDialogService;
    @inject(SaveDialog) private readonly saveDialog!: SaveDialog;
    @inject(WorkspaceService) private readonly workspace!: WorkspaceService;

    registerCommands(registry: CommandRegistry): void {
        const { boards } = this;
        registry.registerCommand(OPEN_LOG, { execute: async board => void await this.open(boards.of(board)) });
        registry.registerCommand(MonitorCommands.OPEN_PLOT, {
            execute: async board => void await this.show(PLOT_VIEW_ID, boards.of(board), 'main')
        });
        registry.registerCommand(PAUSE_LOG, {
            isToggled: widget => widget instanceof LogWidget && widget.model.paused,
            execute: async board => (await this.open(boards.of(board))).model.togglePause()
        });
        registry.registerCommand(CLEAR_LOG, { execute: async board => (await this.open(boards.of(board))).model.clear() });
        registry.registerCommand(COPY_LOG, { execute: async board => this.copy(await this.open(boards.of(board))) });
        registry.registerCommand(EXPORT_LOG, { execute: given => this.export(boards.of(given), given) });
        registry.registerCommand(LOG_TO_FILE, {
            isToggled: board => isLoggingToFile(boards.of(board)),
            execute: given => this.toggleLogFile(boards.of(given), given)
        });
        const focused = (): LogWidget => this.shell.activeWidget as LogWidget;
        const isEnabled = (): boolean => focused() instanceof LogWidget && document.activeElement?.getAttribute('role') === 'grid';
        registry.registerHandler(CommonCommands.COPY.id, { isEnabled, execute: () => this.copy(focused()) });
        registry.registerHandler(CommonCommands.SELECT_ALL.id, { isEnabled, execute: () => focused().model.selectAll() });
    }

    registerToolbarItems(toolbar: TabBarToolbarRegistry): void {
        [PAUSE_LOG, CLEAR_LOG, COPY_LOG, EXPORT_LOG, LOG_TO_FILE].forEach(({ id, label }, priority) =>
            toolbar.registerItem({ id, command: id, tooltip: label, priority,
                isVisible: (widget?: Widget) => widget instanceof LogWidget }));
    }

    private open(board: Board): Promise<LogWidget> {
        return this.show<LogWidget>(LOG_VIEW_ID, board, 'bottom');
    }

    private async show<T extends Widget>(factory: string, board: Board, area: ApplicationShell.Area): Promise<T> {
        const widget = await this.widgets.getOrCreateWidget<T>(factory, { boardId: board.id });
        if (!widget.isAttached) {
            await this.shell.addWidget(widget, { area });
        }
        await this.shell.activateWidget(widget.id);
        return widget;
    }

    private async copy(widget: LogWidget): Promise<void> {
        const text = await this.boards.of(widget).model.report(this.connection.service.copy(widget.model.selectedSlice));
        if (text !== undefined) {
            await this.clipboard.writeText(text);
        }
    }

    private async export(board: Board, given: unknown): Promise<void> {
        const { slice } = (await this.open(board)).model;
        const uri = await this.pickFile(EXPORT_LOG, given);
        if (uri) {
            await withProgress(
                this.messages,
                nls.localize('boardside/log/exporting', 'Exporting the log'),
                this.connection.onExportProgress,
                token => board.model.report(this.connection.service.export(slice, uri, token))
            );
        }
    }

    private async toggleLogFile(board: Board, given: unknown): Promise<void> {
        const stop = isLoggingToFile(board) && typeof given !== 'string';
        const uri = stop ? undefined : await this.pickFile(LOG_TO_FILE, given);
        if (stop || uri) {
            await board.model.report(this.connection.service.logToFile(board.id, uri));
        }
    }

    private async pickFile(command: Command, given: unknown): Promise<string | undefined> {
        const title = nls.localize('boardside/log/pickFile', '{0} (.log, .csv or .jsonl)', command.label);
        const props = { title, inputValue: datedName('device', 'log') };
        if (typeof given === 'string') {
            return given;
        }
        // Logging adds to a file, and replaces nothing.
        const picking = command === LOG_TO_FILE ? this.dialogs.showSaveDialog(props, this.workspace.tryGetRoots()[0])
            : this.saveDialog.ask(props);
        return (await picking)?.toString();
    }
}

function isLoggingToFile({ model: { state: { logFile } } }: Board): boolean {
    return logFile !== undefined && !logFile.problem;
}

export function bindLog(bind: interfaces.Bind): void {
    bind(LogConnection).toSelf().inSingletonScope();
    bind(LogContribution).toSelf().inSingletonScope();
    bind(CommandContribution).toService(LogContribution);
    bind(TabBarToolbarContribution).toService(LogContribution);
    for (const [id, type] of [[LOG_VIEW_ID, LogWidget], [PLOT_VIEW_ID, LogPlotWidget]] as const) {
        bind(WidgetFactory).toDynamicValue(({ container }) =>
            ({ id, createWidget: ({ boardId }: { boardId: number }) => createBoardWidget<Widget>(container, type, boardId) }));
    }
}
