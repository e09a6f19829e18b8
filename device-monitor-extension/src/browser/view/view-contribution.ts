import {
    AbstractViewContribution, CommonCommands, FrontendApplicationContribution, Widget, WidgetFactory, bindViewContribution
} from '@theia/core/lib/browser';
import { FrontendApplicationStateService } from '@theia/core/lib/browser/frontend-application-state';
import { TabBarToolbarContribution, TabBarToolbarRegistry } from '@theia/core/lib/browser/shell/tab-bar-toolbar';
import { Command, CommandRegistry } from '@theia/core/lib/common';
import { inject, injectable, interfaces } from '@theia/core/shared/inversify';
import { MonitorCommands, VIEW_ID, VIEW_NAME } from '../monitor-commands';
import { MonitorModel } from '../monitor-model';
import { SETTINGS_SECTION } from '../monitor-preferences';
import { DeviceMonitorWidget } from './device-monitor-widget';

const { OPEN, TOGGLE_WIDE, OPEN_SETTINGS, SEND_COMMAND, OPEN_SERIAL_TERMINAL, SERIAL_INTERRUPT, SHOW_OUTPUT, CAPTURE_ONCE } = MonitorCommands;

/** Room for a 128-pixel screen at twice its size. */
const FIRST_PANEL_WIDTH = 340;

/** Toolbar items by group. Those outside `navigation` are in the toolbar's menu. */
const TOOLBAR: Record<string, Command[]> = {
    'navigation': [CAPTURE_ONCE, OPEN_SERIAL_TERMINAL, SHOW_OUTPUT],
    '1_shell': [SEND_COMMAND, SERIAL_INTERRUPT],
    '2_view': [TOGGLE_WIDE, MonitorCommands.SWITCH_LAYOUT, OPEN_SETTINGS]
};

/** Users' keybindings hold these commands as `fobe.deviceMonitor.*`. */
const ALIASED = [OPEN, SEND_COMMAND, SHOW_OUTPUT, OPEN_SERIAL_TERMINAL, SERIAL_INTERRUPT, CAPTURE_ONCE];

@injectable()
class ViewContribution extends AbstractViewContribution<DeviceMonitorWidget>
    implements FrontendApplicationContribution, TabBarToolbarContribution {

    @inject(MonitorModel) private readonly model!: MonitorModel;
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
            if (await this.model.startedWithDevice.promise) {
                await this.openView({ activate: true });
            }
        });
    }

    override registerCommands(registry: CommandRegistry): void {
        super.registerCommands(registry);
        registry.registerCommand(OPEN, { execute: async () => void await this.openView({ activate: true }) });
        registry.registerCommand(TOGGLE_WIDE, { execute: () => this.toggleWide() });
        registry.registerCommand(OPEN_SETTINGS, {
            execute: () => registry.executeCommand(CommonCommands.OPEN_PREFERENCES.id, SETTINGS_SECTION)
        });
        for (const { id } of ALIASED) {
            registry.registerCommand({ id: id.replace('boardside', 'fobe') }, { execute: (...args) => registry.executeCommand(id, ...args) });
        }
    }

    registerToolbarItems(toolbar: TabBarToolbarRegistry): void {
        for (const [group, commands] of Object.entries(TOOLBAR)) {
            commands.forEach(({ id, label }, priority) => toolbar.registerItem({
                id, command: id, tooltip: label, group, priority, isVisible: (widget?: Widget) => widget?.id === VIEW_ID
            }));
        }
    }

    private async toggleWide(): Promise<void> {
        const widget = await this.widget;
        const wide = this.shell.getAreaFor(widget) === 'main';
        await this.shell.addWidget(widget, wide ? this.defaultViewOptions : { area: 'main' });
        await this.shell.activateWidget(VIEW_ID);
    }
}

export function bindView(bind: interfaces.Bind): void {
    bind(DeviceMonitorWidget).toSelf();
    bind(WidgetFactory).toDynamicValue(({ container }) => ({ id: VIEW_ID, createWidget: () => container.get(DeviceMonitorWidget) }));
    bindViewContribution(bind, ViewContribution);
    bind(FrontendApplicationContribution).toService(ViewContribution);
    bind(TabBarToolbarContribution).toService(ViewContribution);
}
