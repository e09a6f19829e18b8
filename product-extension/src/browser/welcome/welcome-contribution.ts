import { AbstractViewContribution, CommonMenus, FrontendApplicationContribution } from '@theia/core/lib/browser';
import { Command, CommandRegistry, MenuModelRegistry, PreferenceService } from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import { SHOW_ON_STARTUP } from './welcome-preferences';
import { WelcomeWidget } from './welcome-widget';

const OPEN_WELCOME = Command.toDefaultLocalizedCommand({ id: 'boardside.welcome.open', category: 'Help', label: 'Welcome' });

@injectable()
export class WelcomeContribution extends AbstractViewContribution<WelcomeWidget> implements FrontendApplicationContribution {
    @inject(PreferenceService) protected readonly preferences!: PreferenceService;

    constructor() {
        super({ widgetId: WelcomeWidget.ID, widgetName: WelcomeWidget.LABEL, defaultWidgetOptions: { area: 'main' } });
    }

    async onDidInitializeLayout(): Promise<void> {
        await this.preferences.ready;
        if (this.preferences.get(SHOW_ON_STARTUP) && this.shell.getWidgets('main').length === 0) {
            await this.openView({ reveal: true });
        }
    }

    override registerCommands(commands: CommandRegistry): void {
        commands.registerCommand(OPEN_WELCOME, { execute: () => this.openView({ activate: true }) });
    }

    override registerMenus(menus: MenuModelRegistry): void {
        menus.registerMenuAction(CommonMenus.HELP, { commandId: OPEN_WELCOME.id, order: '0' });
    }
}
