import { ApplicationShell } from '@theia/core/lib/browser';
import {
    Command,
    CommandContribution,
    CommandHandler,
    CommandRegistry,
    MenuContribution,
    MenuModelRegistry,
    MessageService
} from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import { DebugCommands, DebugMenus } from '@theia/debug/lib/browser/debug-commands';
import { DebugSession, DebugState } from '@theia/debug/lib/browser/debug-session';
import { DebugSessionManager } from '@theia/debug/lib/browser/debug-session-manager';
import { DisassemblyViewWidget } from '@theia/debug/lib/browser/disassembly-view/disassembly-view-widget';
import { DebugToolBar } from '@theia/debug/lib/browser/view/debug-toolbar-widget';
import { asPlainMarkdown } from '@boardside/device-monitor-extension/lib/browser/monitor-model';
import { DEBUG_TYPES } from '../../common/launch/launch';
import { TargetCommands } from '../debug-commands';
import { messageOfFailure, ours, request } from './target-session';

const { RESET, DISCONNECT, STEP_OVER_INSTRUCTION, STEP_INTO_INSTRUCTION } = TargetCommands;

const STEPS: readonly [Command, 'next' | 'stepIn' | 'stepOut', 'instruction'?][] = [
    [DebugCommands.STEP_OVER, 'next'], [DebugCommands.STEP_INTO, 'stepIn'], [DebugCommands.STEP_OUT, 'stepOut'],
    [STEP_OVER_INSTRUCTION, 'next', 'instruction'], [STEP_INTO_INSTRUCTION, 'stepIn', 'instruction']
];

/** Reset Target, Disconnect, and stepping by instruction. */
@injectable()
export class TargetContribution implements CommandContribution, MenuContribution {
    @inject(DebugSessionManager) private readonly manager!: DebugSessionManager;
    @inject(ApplicationShell) private readonly shell!: ApplicationShell;
    @inject(MessageService) private readonly messages!: MessageService;

    registerCommands(registry: CommandRegistry): void {
        const handle = (action: (session: DebugSession) => Promise<unknown>, least = DebugState.Running): CommandHandler => ({
            isEnabled: (): boolean => (ours(this.manager.currentSession)?.state ?? DebugState.Inactive) >= least,
            execute: (): Promise<unknown> =>
                action(this.manager.currentSession!).catch(failure => void this.messages.error(asPlainMarkdown(messageOfFailure(failure))))
        });
        registry.registerCommand(RESET, handle(session => request(session, 'boardside/reset', {})));
        registry.registerCommand(DISCONNECT, handle(session => session.sendRequest('disconnect', { terminateDebuggee: false })));
        for (const [command, step, granularity] of STEPS) {
            const handler = handle(session => session.sendRequest(step, {
                threadId: session.currentThread!.threadId,
                granularity: this.inDisassembly ? 'instruction' : granularity
            }), DebugState.Stopped);
            // Theia's own handlers remain for other debuggers.
            void (granularity ? registry.registerCommand(command, handler) : registry.registerHandler(command.id, handler));
        }
    }

    registerMenus(menus: MenuModelRegistry): void {
        const when = DEBUG_TYPES.map(type => `debugType == '${type}'`).join(' || ');
        for (const [{ id: commandId }, order] of [[RESET, 'ez'], [DISCONNECT, 'z']] as const) {
            menus.registerMenuAction(DebugToolBar.CONTROLS, { commandId, order, when });
            menus.registerMenuAction(DebugMenus.DEBUG_CONTROLS, { commandId, order });
        }
        [STEP_OVER_INSTRUCTION, STEP_INTO_INSTRUCTION].forEach(({ id }) =>
            menus.registerMenuAction(DebugMenus.DEBUG_THREADS, { commandId: id, order: 'z' })
        );
    }

    /** Also when the toolbar has just taken the focus. */
    private get inDisassembly(): boolean {
        return this.shell.getCurrentWidget('main') instanceof DisassemblyViewWidget;
    }
}
