import { AbstractViewContribution, Widget } from '@theia/core/lib/browser';
import { ClipboardService } from '@theia/core/lib/browser/clipboard-service';
import { TabBarToolbarContribution, TabBarToolbarRegistry } from '@theia/core/lib/browser/shell/tab-bar-toolbar';
import { Command, CommandRegistry, MenuModelRegistry, MessageService, nls } from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import { DebugVariablesWidget } from '@theia/debug/lib/browser/view/debug-variables-widget';
import { DebugWatchWidget } from '@theia/debug/lib/browser/view/debug-watch-widget';
import { EDITOR_CONTEXT_MENU, EditorManager } from '@theia/editor/lib/browser';
import { VariableCommands } from '@boardside/debug-extension/lib/browser/variables/variable-commands';
import { asPlainMarkdown } from '@boardside/device-monitor-extension/lib/browser/monitor-model';
import { WatchClient } from './watch-client';
import { VIEW_NAME, WatchCommands } from './watch-commands';
import { WatchGraphWidget } from './watch-graph-widget';
import { WatchPrompts } from './watch-prompts';
import { WatchNode, WatchWidget } from './watch-widget';

const { ADD, ADD_SELECTION, ADD_VARIABLE, EDIT, COPY, REMOVE, SNAPSHOT, RECORD, STOP_RECORDING, GRAPH, SHOW_SCREEN } = WatchCommands;

@injectable()
export class WatchContribution extends AbstractViewContribution<WatchWidget> implements TabBarToolbarContribution {
    @inject(WatchClient) private readonly client!: WatchClient;
    @inject(WatchPrompts) private readonly prompts!: WatchPrompts;
    @inject(VariableCommands) private readonly variables!: VariableCommands;
    @inject(EditorManager) private readonly editors!: EditorManager;
    @inject(ClipboardService) private readonly clipboard!: ClipboardService;
    @inject(MessageService) private readonly messages!: MessageService;

    constructor() {
        super({
            widgetId: WatchWidget.ID,
            widgetName: VIEW_NAME,
            defaultWidgetOptions: { area: 'bottom' },
            toggleCommandId: 'boardside.liveWatch.toggle'
        });
    }

    override registerCommands(registry: CommandRegistry): void {
        super.registerCommands(registry);
        const { service } = this.client;
        const register = (command: Command, action: (given?: unknown) => unknown, applies = (): boolean => true): unknown =>
            registry.registerCommand(command, {
                isEnabled: applies,
                isVisible: applies,
                execute: given => this.client.report(async () => {
                    await action(given);
                    await this.tryGetWidget()?.read();
                })
            });
        const onRow = (command: Command, applies: (node: WatchNode) => unknown, action: (node: WatchNode) => unknown): unknown =>
            register(
                command,
                () => action(this.tryGetWidget()!.selected!),
                () => [this.tryGetWidget()?.selected].some(node => node && applies(node))
            );

        register(ADD, async given => this.add(typeof given === 'string' ? given
            : await this.prompts.ask(nls.localize('boardside/liveWatch/expression', 'A global or static variable, a member or a sum'))));
        register(ADD_SELECTION, () => this.add(this.selectedText), () => this.selectedText !== '');
        register(
            ADD_VARIABLE,
            async () => this.add(await this.variables.lastingExpression()),
            () => this.variables.selection !== undefined
        );
        onRow(EDIT, ({ row }) => row.kind, node => this.edit(node));
        onRow(COPY, ({ row }) => row.kind, ({ row }) => this.clipboard.writeText(row.text));
        onRow(REMOVE, ({ isRoot }) => isRoot, ({ row }) => service.remove(row.expression));
        register(SNAPSHOT, () => this.snapshot());
        register(RECORD, () => this.record());
        register(STOP_RECORDING, () => this.stopRecording(), () => this.tryGetWidget()?.shown.recording !== undefined);
        register(GRAPH, () => this.graph());
        register(SHOW_SCREEN, () => this.prompts.askFramebuffer().then(answer => answer && this.client.showScreen(answer.framebuffer)));
    }

    override registerMenus(menus: MenuModelRegistry): void {
        super.registerMenus(menus);
        menus.registerMenuAction([...EDITOR_CONTEXT_MENU, '2_debug'], { commandId: ADD_SELECTION.id, order: 'bz', when: 'inDebugMode' });
        [DebugVariablesWidget.WATCH_MENU, DebugWatchWidget.EDIT_MENU].forEach(menu =>
            menus.registerMenuAction(menu, { commandId: ADD_VARIABLE.id })
        );
        [EDIT, COPY, REMOVE].forEach(({ id }, order) =>
            menus.registerMenuAction(WatchWidget.CONTEXT_MENU, { commandId: id, order: String(order) })
        );
    }

    registerToolbarItems(toolbar: TabBarToolbarRegistry): void {
        [ADD, GRAPH, RECORD, SNAPSHOT, SHOW_SCREEN].forEach(({ id, label }, priority) =>
            toolbar.registerItem({
                id,
                command: id,
                tooltip: label,
                priority,
                isVisible: (widget?: Widget) => widget instanceof WatchWidget
            })
        );
    }

    /** Or else the variable at the cursor, with the structures that it is in. */
    private get selectedText(): string {
        const editor = this.editors.currentEditor?.editor;
        if (!editor) {
            return '';
        }
        const { document, selection, cursor } = editor;
        const line = document.getLineContent(cursor.line + 1);
        const atCursor =
            /(\w+(\.|->))*\w*$/.exec(line.slice(Math.max(0, cursor.character - 200), cursor.character))![0] +
            /^\w*/.exec(line.slice(cursor.character))![0];
        return document.getText(selection).replace(/\s+/g, ' ').trim() || atCursor;
    }

    private async add(expression: string | undefined): Promise<void> {
        if (expression) {
            await this.client.service.add(expression);
            await this.openView({ reveal: true });
        }
    }

    private async edit({ row: { expression, text, plain, kind } }: WatchNode): Promise<void> {
        const old = kind === 'text' || !text.includes(' ') ? text : String(plain);
        const value = await this.prompts.ask(nls.localize('boardside/liveWatch/newValue', 'The new value of {0}', expression), old);
        await (value && this.client.service.write(expression, value));
    }

    private async snapshot(): Promise<void> {
        const expressions = await this.prompts.pickLeaves(SNAPSHOT.label!);
        const file = expressions && await this.prompts.askFile(SNAPSHOT.label!, 'snapshot', ['json']);
        if (file) {
            await this.client.service.saveSnapshot(expressions, file.toString());
            void this.messages.info(asPlainMarkdown(nls.localize('boardside/liveWatch/saved', 'Saved {0}.', file.path.base)));
        }
    }

    private async record(): Promise<void> {
        const expressions = await this.prompts.pickLeaves(RECORD.label!);
        const rate = expressions && await this.prompts.askRate();
        const file = rate && await this.prompts.askFile(RECORD.label!, 'recording', ['csv', 'jsonl']);
        if (file) {
            await this.client.service.startRecording(expressions, file.toString(), rate);
            await this.openView({ reveal: true });
        }
    }

    private async stopRecording(): Promise<void> {
        const { samples, path } = await this.client.service.stopRecording() ?? {};
        void this.messages.info(asPlainMarkdown(nls.localize('boardside/liveWatch/recorded', 'Wrote {0} samples to {1}.', samples, path)));
    }

    private async graph(): Promise<void> {
        const expressions = await this.prompts.pickLeaves(GRAPH.label!, ({ kind }) => kind !== 'text');
        const rate = expressions && await this.prompts.askRate();
        if (rate) {
            const graph = await this.widgetManager.getOrCreateWidget<WatchGraphWidget>(WatchGraphWidget.ID);
            graph.restoreState({ expressions, rate });
            if (!graph.isAttached) {
                await this.shell.addWidget(graph, { area: 'bottom' });
            }
            await this.shell.revealWidget(graph.id);
        }
    }
}
