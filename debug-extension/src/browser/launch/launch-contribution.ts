import { CommandContribution, CommandRegistry, MenuContribution, MenuModelRegistry } from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import { DebugCommands, DebugMenus } from '@theia/debug/lib/browser/debug-commands';
import { DebugConfigurationManager } from '@theia/debug/lib/browser/debug-configuration-manager';
import { DebugSessionManager } from '@theia/debug/lib/browser/debug-session-manager';
import { DebugSessionOptions } from '@theia/debug/lib/browser/debug-session-options';
import { WorkspaceService } from '@theia/workspace/lib/browser';
import { CBUILD_RUN_COMMAND, DebugSetup } from '../../common/debug-setup';
import { isDebugType } from '../../common/launch/launch';
import { TargetCommands } from '../debug-commands';
import { LaunchOffer } from './launch-offer';

/** The ways to start: F5 with no configuration yet, and flashing. */
@injectable()
export class LaunchContribution implements CommandContribution, MenuContribution {
    @inject(DebugConfigurationManager) private readonly configurations!: DebugConfigurationManager;
    @inject(DebugSessionManager) private readonly manager!: DebugSessionManager;
    @inject(LaunchOffer) private readonly launchOffer!: LaunchOffer;
    @inject(DebugSetup) private readonly setup!: DebugSetup;
    @inject(WorkspaceService) private readonly workspace!: WorkspaceService;

    registerCommands(registry: CommandRegistry): void {
        for (const [{ id }, noDebug] of [[DebugCommands.START, false], [DebugCommands.START_NO_DEBUG, true]] as const) {
            registry.registerHandler(id, {
                isEnabled: given => !DebugSessionOptions.is(given) && !this.configurations.current,
                execute: () => this.start({ noDebug })
            });
        }
        registry.registerCommand(TargetCommands.FLASH, {
            isEnabled: () =>
                !this.manager.inDebugMode &&
                isDebugType(this.configurations.current ? this.configurations.current.configuration?.type : 'boardside'),
            execute: () => this.start({ noDebug: true, __flash: true, internalConsoleOptions: 'neverOpen' })
        });
        registry.registerCommand({ id: CBUILD_RUN_COMMAND }, {
            // Theia gives up a launch whose variable has no value.
            execute: async () =>
                (await Promise.all(this.workspace.tryGetRoots().map(root => this.setup.findCbuildRunFile(root.resource.toString())))).find(
                    Boolean
                ) ?? ''
        });
    }

    registerMenus(menus: MenuModelRegistry): void {
        menus.registerMenuAction(DebugMenus.DEBUG_CONTROLS, { commandId: TargetCommands.FLASH.id, order: 'bz' });
    }

    private async start(attributes: object): Promise<void> {
        // Just after the page has loaded, launch.json may not have been read yet.
        await this.configurations.supported;
        const options = this.configurations.current ?? await this.launchOffer.offer();
        if (options) {
            await this.manager.start(
                options.configuration ? { ...options, configuration: { ...options.configuration, ...attributes } } : options
            );
        }
    }
}
