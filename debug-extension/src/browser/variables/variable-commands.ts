import { ApplicationShell, QuickInputService, Widget, WidgetManager } from '@theia/core/lib/browser';
import { ClipboardService } from '@theia/core/lib/browser/clipboard-service';
import { TabBarToolbarContribution, TabBarToolbarRegistry } from '@theia/core/lib/browser/shell/tab-bar-toolbar';
import {
    CommandContribution, CommandHandler, CommandRegistry, Event, MenuContribution, MenuModelRegistry, MessageService, PreferenceService, nls
} from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import { BreakpointManager } from '@theia/debug/lib/browser/breakpoint/breakpoint-manager';
import { DataBreakpoint, DataBreakpointSourceType } from '@theia/debug/lib/browser/breakpoint/breakpoint-marker';
import { DebugVariable } from '@theia/debug/lib/browser/console/debug-console-items';
import { DebugCommands } from '@theia/debug/lib/browser/debug-commands';
import { DebugFrontendApplicationContribution } from '@theia/debug/lib/browser/debug-frontend-application-contribution';
import { DebugSession, DebugState } from '@theia/debug/lib/browser/debug-session';
import { DebugSessionManager } from '@theia/debug/lib/browser/debug-session-manager';
import { DebugWatchExpression } from '@theia/debug/lib/browser/view/debug-watch-expression';
import { DebugWatchWidget } from '@theia/debug/lib/browser/view/debug-watch-widget';
import { DebugProtocol } from '@vscode/debugprotocol';
import { asPlainMarkdown } from '@boardside/device-monitor-extension/lib/browser/monitor-model';
import { TargetCommands } from '../debug-commands';
import { HEX_SETTING } from '../debug-preferences';
import { SessionFollower, messageOfFailure, ours, request } from '../session/target-session';
import { FilteredVariablesWidget } from './variables-widget';

const { TOGGLE_HEX, FILTER_VARIABLES, SET_WATCH_VALUE, BREAK_ON_READ, BREAK_ON_WRITE, BREAK_ON_ACCESS } = TargetCommands;
const DATA_BREAKPOINTS = [[BREAK_ON_READ, 'read'], [BREAK_ON_WRITE, 'write'], [BREAK_ON_ACCESS, 'readWrite']] as const;

interface Selection {
    readonly session: DebugSession;
    readonly expression: string;
    readonly value: string;
}

/** What Theia's Variables and Watch lack. */
@injectable()
export class VariableCommands implements CommandContribution, MenuContribution, TabBarToolbarContribution, SessionFollower {
    @inject(DebugFrontendApplicationContribution) private readonly views!: DebugFrontendApplicationContribution;
    @inject(DebugSessionManager) private readonly manager!: DebugSessionManager;
    @inject(BreakpointManager) private readonly breakpoints!: BreakpointManager;
    @inject(PreferenceService) private readonly preferences!: PreferenceService;
    @inject(ClipboardService) private readonly clipboard!: ClipboardService;
    @inject(QuickInputService) private readonly quickInput!: QuickInputService;
    @inject(MessageService) private readonly messages!: MessageService;
    @inject(WidgetManager) private readonly widgets!: WidgetManager;
    @inject(ApplicationShell) private readonly shell!: ApplicationShell;

    follow(session: DebugSession): void {
        const listener = this.onDidChangeHex(() => request(session, 'boardside/setHex', { hex: this.hex }));
        session.onDispose(() => listener.dispose());
    }

    registerCommands(registry: CommandRegistry): void {
        registry.registerCommand(TOGGLE_HEX, {
            isToggled: () => this.hex,
            execute: () => this.preferences.updateValue(HEX_SETTING, !this.hex)
        });
        registry.registerCommand(FILTER_VARIABLES, { execute: () => this.toggleFilter() });
        registry.registerCommand(SET_WATCH_VALUE, this.onSelection(selection => this.setValue(selection)));
        DATA_BREAKPOINTS.forEach(([command, access]) =>
            registry.registerCommand(
                command,
                this.onSelection(selection => this.breakOn(selection, access))
            )
        );
        registry.registerHandler(
            DebugCommands.COPY_VARIABLE_AS_EXPRESSION.id,
            this.onSelection(async ({ expression }) => this.clipboard.writeText(expression))
        );
        [DebugCommands.COPY_VARIABLE_VALUE, DebugCommands.COPY_WATCH_EXPRESSION_VALUE]
            .forEach(({ id }) => registry.registerHandler(id, this.onSelection(selection => this.copyValue(selection))));
    }

    registerMenus(menus: MenuModelRegistry): void {
        [SET_WATCH_VALUE, DebugCommands.COPY_VARIABLE_AS_EXPRESSION].forEach(({ id }) =>
            menus.registerMenuAction(DebugWatchWidget.EDIT_MENU, { commandId: id })
        );
        for (const menu of [[...DebugWatchWidget.CONTEXT_MENU, 'a_watchpoints'], FilteredVariablesWidget.DATA_BREAKPOINT_MENU]) {
            DATA_BREAKPOINTS.forEach(([{ id }], index) => menus.registerMenuAction(menu, { commandId: id, order: String(index) }));
        }
    }

    registerToolbarItems(toolbar: TabBarToolbarRegistry): void {
        [FILTER_VARIABLES, TOGGLE_HEX].forEach(({ id, label }) =>
            toolbar.registerItem({
                id,
                command: id,
                tooltip: label,
                onDidChange: this.onDidChangeHex,
                isVisible: (widget?: Widget) => widget instanceof FilteredVariablesWidget
            })
        );
    }

    private get hex(): boolean {
        return this.preferences.get(HEX_SETTING, false);
    }

    private get onDidChangeHex(): Event<void> {
        return Event.map(
            Event.filter(this.preferences.onPreferenceChanged, change => change.preferenceName === HEX_SETTING),
            () => undefined
        );
    }

    get selection(): Selection | undefined {
        const session = ours(this.manager.currentSession);
        const element = this.views.watch?.selectedElement ?? this.views.selectedVariable;
        const [expression, value] = element instanceof DebugWatchExpression ? [element.expression, element.value]
            : element instanceof DebugVariable ? [element.evaluateName, element.value] : [];
        return session?.state === DebugState.Stopped && expression ? { session, expression, value: value! } : undefined;
    }

    /** The selected row as an expression that needs no frame. A local is named by where it is now. */
    async lastingExpression(): Promise<string> {
        const { session, expression } = this.selection!;
        const { dataId } = (await session.sendRequest('dataBreakpointInfo', { name: expression, frameId: session.currentFrame?.raw.id }))
            .body;
        return dataId?.replace(/^::/, '') ?? expression;
    }

    private onSelection(action: (selection: Selection) => Promise<unknown>): CommandHandler {
        const applies = (): boolean => this.selection !== undefined;
        return {
            isEnabled: applies,
            isVisible: applies,
            execute: () => action(this.selection!).catch(failure => void this.messages.error(asPlainMarkdown(messageOfFailure(failure))))
        };
    }

    private async toggleFilter(): Promise<void> {
        const widget = await this.widgets.getOrCreateWidget<FilteredVariablesWidget>(FilteredVariablesWidget.FACTORY_ID);
        await this.shell.revealWidget(widget.id);
        widget.setFilter(widget.filter === undefined ? '' : undefined);
    }

    /** With all its members, where the row shows only that it has some. */
    private async copyValue({ session, expression, value }: Selection): Promise<void> {
        const whole = /^\{…\}$|\]$/.test(value) ? await session.evaluate(expression, 'clipboard').catch(() => undefined) : undefined;
        await this.clipboard.writeText(whole?.result ?? value);
    }

    private async setValue({ session, expression, value: old }: Selection): Promise<void> {
        const value = await this.quickInput.input({
            prompt: nls.localize('boardside/debug/newValue', 'The new value of {0}', expression),
            value: old
        });
        if (value && value !== old) {
            await session.sendRequest('setExpression', { expression, value, frameId: session.currentFrame?.raw.id });
        }
    }

    private async breakOn({ session, expression }: Selection, accessType: DebugProtocol.DataBreakpointAccessType): Promise<void> {
        const { body: info } = await session.sendRequest('dataBreakpointInfo', { name: expression, frameId: session.currentFrame?.raw.id });
        if (!info.dataId) {
            throw new Error(info.description);
        }
        this.breakpoints.addDataBreakpoint(
            DataBreakpoint.create({ dataId: info.dataId, accessType }, info, {
                type: DataBreakpointSourceType.Variable,
                variable: expression
            })
        );
    }
}
