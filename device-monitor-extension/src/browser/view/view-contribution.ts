import {
    AbstractViewContribution, CommonCommands, FrontendApplicationContribution, Widget, WidgetFactory, bindViewContribution
} from '@theia/core/lib/browser';
import { FrontendApplicationStateService } from '@theia/core/lib/browser/frontend-application-state';
import { TabBarToolbarContribution, TabBarToolbarRegistry } from '@theia/core/lib/browser/shell/tab-bar-toolbar';
import { Command, CommandRegistry } from '@theia/core/lib/common';
import { inject, injectable, interfaces } from '@theia/core/shared/inversify';
import { FIRST_BOARD } from '../../common/monitor-protocol';
import { Board } from '../board/board';
import { Boards, createBoardWidget } from '../board/boards';
import { MonitorCommands, VIEW_ID, VIEW_NAME } from '../monitor-commands';
import { SETTINGS_SECTION } from '../monitor-preferences';
import { DeviceMonitorWidget } from './device-monitor-widget';

const { OPEN, TOGGLE_WIDE, OPEN_SETTINGS, SEND_COMMAND, OPEN_SERIAL_TERMINAL, SERIAL_INTERRUPT, SHOW_OUTPUT,
    CAPTURE_ONCE } = MonitorCommands;

/** Room for a 128-pixel screen at twice its size. */
const FIRST_PANEL_WIDTH = 340;

/** Toolbar items by group. Those outside `navigation` are in the toolbar's menu. */
const TOOLBAR: Record<string, Command[]> = {
    'navigation': [CAPTURE_ONCE, OPEN_SERIAL_TERMINAL, MonitorCommands.OPEN_LOG, MonitorCommands.OPEN_PLOT, SHOW_OUTPUT],
    '1_shell': [SEND_COMMAND, SERIAL_INTERRUPT, MonitorCommands.SEND_HEX, MonitorCommands.SEND_FILE, MonitorCommands.TOGGLE_HEX],
    '2_line': [MonitorCommands.LINE_SETTINGS, MonitorCommands.TOGGLE_DTR, MonitorCommands.TOGGLE_RTS, MonitorCommands.SEND_BREAK],
    '2_recording': [MonitorCommands.RECORD_TEST, MonitorCommands.SAVE_RECORDING, MonitorCommands.OPEN_RECORDING],
    '3_boards': [MonitorCommands.ADD_BOARD, MonitorCommands.REMOVE_BOARD],
    '4_view': [TOGGLE_WIDE, MonitorCommands.CHOOSE_ELF, MonitorCommands.SWITCH_LAYOUT, OPEN_SETTINGS]
};

/** Users' keybindings hold these commands as `fobe.deviceMonitor.*`. */
const ALIASED = [OPEN, SEND_COMMAND, SHOW_OUTPUT, OPEN_SERIAL_TERMINAL, SERIAL_INTERRUPT, CAPTURE_ONCE];

@injectable()
class ViewContribution extends AbstractViewContribution<DeviceMonitorWidget>
    implements FrontendApplicationContribution, TabBarToolbarContribution {

    @inject(Boards) private readonly boards!: Boards;
    @inject(FrontendApplicationStateService) private readonly application!: FrontendApplicationStateService;

    constructor() {
        super({
            widgetId: VIEW_ID,
            widgetName: VIEW_NAME,
            defaultWidgetOptions: { area: 'left', rank: 150 },
            toggleCommandId: 'boardside.deviceMonitor.toggle'
        });
    }

    async initializeLayout(): Promise<void> {
        await this.openView();
        this.shell.resize(FIRST_PANEL_WIDTH, 'left');
    }

    onStart(): void {
        void this.application.reachedState('initialized_layout').then(async () => {
            if ((await this.boards.listed.promise).startedWithDevice) {
                await this.openView({ activate: true });
            }
        });
    }

    override registerCommands(registry: CommandRegistry): void {
        super.registerCommands(registry);
        registry.registerCommand(OPEN, { execute: board => this.open(this.boards.of(board)) });
        registry.registerCommand(TOGGLE_WIDE, { execute: board => this.toggleWide(this.boards.of(board)) });
        registry.registerCommand(OPEN_SETTINGS, {
            execute: () => registry.executeCommand(CommonCommands.OPEN_PREFERENCES.id, SETTINGS_SECTION)
        });
        for (const { id } of ALIASED) {
            registry.registerCommand({ id: id.replace('boardside', 'fobe') },
                { execute: (...args) => registry.executeCommand(id, ...args) });
        }
    }

    registerToolbarItems(toolbar: TabBarToolbarRegistry): void {
        for (const [group, commands] of Object.entries(TOOLBAR)) {
            commands.forEach(({ id, label }, priority) => toolbar.registerItem({
                id, command: id, tooltip: label, group, priority, isVisible: (widget?: Widget) => widget instanceof DeviceMonitorWidget
            }));
        }
    }

    private widgetOf({ id }: Board): Promise<DeviceMonitorWidget> {
        return this.widgetManager.getOrCreateWidget(VIEW_ID, id === FIRST_BOARD ? undefined : { boardId: id });
    }

    /** The first board is on the activity bar, and the others open in the editor area, where they can be seen beside it. */
    private async open(board: Board): Promise<void> {
        const widget = await this.widgetOf(board);
        if (!widget.isAttached) {
            await this.shell.addWidget(widget, board.id === FIRST_BOARD ? this.defaultViewOptions : { area: 'main' });
        }
        this.boards.activeId = board.id;
        await this.shell.activateWidget(widget.id);
    }

    private async toggleWide(board: Board): Promise<void> {
        const widget = await this.widgetOf(board);
        await this.shell.addWidget(widget, this.shell.getAreaFor(widget) === 'main' ? this.defaultViewOptions : { area: 'main' });
        await this.shell.activateWidget(widget.id);
    }
}

export function bindView(bind: interfaces.Bind): void {
    bind(WidgetFactory).toDynamicValue(({ container }) => ({
        id: VIEW_ID,
        createWidget: (options?: { boardId: number }) => createBoardWidget(container, DeviceMonitorWidget, options?.boardId ?? FIRST_BOARD)
    }));
    bindViewContribution(bind, ViewContribution);
    bind(FrontendApplicationContribution).toService(ViewContribution);
    bind(TabBarToolbarContribution).toService(ViewContribution);
}
