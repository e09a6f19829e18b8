import { CommandContribution, CommandRegistry } from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import { BreakpointManager } from '@theia/debug/lib/browser/breakpoint/breakpoint-manager';
import { DebugCommands } from '@theia/debug/lib/browser/debug-commands';
import { DebugFrontendApplicationContribution } from '@theia/debug/lib/browser/debug-frontend-application-contribution';
import { DebugDataBreakpoint } from '@theia/debug/lib/browser/model/debug-data-breakpoint';

/** Theia's commands for removing breakpoints overlook data breakpoints. */
@injectable()
export class DataBreakpointRemoval implements CommandContribution {
    @inject(BreakpointManager) private readonly breakpoints!: BreakpointManager;
    @inject(DebugFrontendApplicationContribution) private readonly views!: DebugFrontendApplicationContribution;

    registerCommands(registry: CommandRegistry): void {
        const isSelected = (): boolean => this.views.selectedAnyBreakpoint instanceof DebugDataBreakpoint;
        registry.registerHandler(DebugCommands.REMOVE_BREAKPOINT.id,
            { isEnabled: isSelected, isVisible: isSelected, execute: () => this.views.selectedAnyBreakpoint?.remove() });
        registry.registerHandler(DebugCommands.REMOVE_ALL_BREAKPOINTS.id, {
            isEnabled: () => this.breakpoints.getDataBreakpoints().length > 0,
            isVisible: () => false,
            execute: () => this.breakpoints.removeBreakpoints()
        });
    }
}
