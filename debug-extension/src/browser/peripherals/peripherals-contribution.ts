import '../../../src/browser/peripherals/peripherals.css';

import {
    ApplicationShell, CompositeTreeNode, ServiceConnectionProvider, ViewContainerLayout, Widget, WidgetFactory, WidgetManager
} from '@theia/core/lib/browser';
import { ClipboardService } from '@theia/core/lib/browser/clipboard-service';
import { TabBarToolbarContribution, TabBarToolbarRegistry } from '@theia/core/lib/browser/shell/tab-bar-toolbar';
import {
    Command, CommandContribution, CommandRegistry, MenuContribution, MenuModelRegistry, MessageService, PreferenceContribution,
    PreferenceService, isObject, nls
} from '@theia/core/lib/common';
import { inject, injectable, interfaces } from '@theia/core/shared/inversify';
import { DebugFrontendApplicationContribution } from '@theia/debug/lib/browser/debug-frontend-application-contribution';
import { DebugSessionWidget } from '@theia/debug/lib/browser/view/debug-session-widget';
import { FileDialogService } from '@theia/filesystem/lib/browser';
import { WorkspaceService } from '@theia/workspace/lib/browser';
import { asPlainMarkdown } from '@boardside/device-monitor-extension/lib/browser/monitor-model';
import { Register, SVD_SERVICE_PATH, SvdService } from '../../common/svd/svd-model';
import { SessionFollower, messageOfFailure } from '../session/target-session';
import { PeripheralCommands } from './peripheral-commands';
import { INTERVAL_SETTING, MIN_INTERVAL_MS, PERIPHERAL_PREFERENCES } from './peripheral-preferences';
import { PeripheralPrompts } from './peripheral-prompts';
import { Row } from './peripheral-tree';
import { PeripheralsModel } from './peripherals-model';
import { PeripheralsWidget } from './peripherals-widget';
import { valueText } from './row-content';

const { SHOW, CHOOSE_FILE, SEARCH, REFRESH, TOGGLE_LIVE, COLLAPSE, EDIT, READ, COPY, PIN, UNPIN } = PeripheralCommands;
const MIN_HEIGHT = 200;

@injectable()
class PeripheralsContribution implements CommandContribution, MenuContribution, TabBarToolbarContribution {
    @inject(PeripheralsModel) private readonly model!: PeripheralsModel;
    @inject(PeripheralPrompts) private readonly prompts!: PeripheralPrompts;
    @inject(DebugFrontendApplicationContribution) private readonly debugView!: DebugFrontendApplicationContribution;
    @inject(WidgetManager) private readonly widgets!: WidgetManager;
    @inject(ApplicationShell) private readonly shell!: ApplicationShell;
    @inject(FileDialogService) private readonly dialogs!: FileDialogService;
    @inject(WorkspaceService) private readonly workspace!: WorkspaceService;
    @inject(PreferenceService) private readonly preferences!: PreferenceService;
    @inject(ClipboardService) private readonly clipboard!: ClipboardService;
    @inject(MessageService) private readonly messages!: MessageService;

    registerCommands(registry: CommandRegistry): void {
        const { model } = this;
        const hasTarget = (): boolean => model.target !== undefined;
        const hasDevice = (): boolean => model.shown?.device !== undefined;
        registry.registerCommand(SHOW, { execute: () => this.show() });
        registry.registerCommand(CHOOSE_FILE, { execute: (file?: unknown) => this.chooseFile(file) });
        registry.registerCommand(SEARCH, { isEnabled: hasDevice, execute: () => this.search() });
        registry.registerCommand(COLLAPSE, { isEnabled: hasDevice, execute: () => this.collapse() });
        registry.registerCommand(REFRESH, { isEnabled: hasTarget, execute: () => model.target!.refresh() });
        registry.registerCommand(TOGGLE_LIVE, {
            isEnabled: hasTarget,
            isToggled: () => model.target?.live ?? false,
            execute: () => model.target!.toggleLive(() => Math.max(MIN_INTERVAL_MS, Number(this.preferences.get(INTERVAL_SETTING)) || 0))
        });

        const onRow = (command: Command, applies: (row: Row) => boolean, action: (row: Row) => unknown): void => {
            const rowOf = (given: unknown): Row | undefined =>
                isObject<Row>(given) && given.entry ? (given as Row) : this.widget?.selectedRow;
            const isEnabled = (given: unknown): boolean =>
                [rowOf(given)].some(row => row && row.file === model.shown?.file && applies(row));
            registry.registerCommand(command, {
                isEnabled,
                isVisible: isEnabled,
                execute: given => this.report(() => action(rowOf(given)!))
            });
        };
        const isPinned = ({ entry }: Row): boolean => model.pins.includes(entry.id);
        onRow(EDIT, ({ entry, field }) => hasTarget() && entry.kind === 'register' && (field ?? entry).writable, row => this.edit(row));
        onRow(
            READ,
            ({ entry, field }) => hasTarget() && entry.kind === 'register' && !field,
            row => model.target!.read(row.entry as Register)
        );
        onRow(COPY, row => valueText(row, model.target) !== undefined, row => this.clipboard.writeText(valueText(row, model.target)!));
        onRow(PIN, row => !row.field && !isPinned(row), ({ entry }) => model.setPinned(entry.id, true));
        onRow(UNPIN, row => !row.field && isPinned(row), ({ entry }) => model.setPinned(entry.id, false));
    }

    registerMenus(menus: MenuModelRegistry): void {
        [EDIT, READ, COPY, PIN, UNPIN].forEach(({ id, label }, index) =>
            menus.registerMenuAction(PeripheralsWidget.CONTEXT_MENU, { commandId: id, label, order: String(index) }));
    }

    registerToolbarItems(toolbar: TabBarToolbarRegistry): void {
        [SEARCH, REFRESH, TOGGLE_LIVE, CHOOSE_FILE, COLLAPSE].forEach(({ id, label }, priority) => toolbar.registerItem({
            id,
            command: id,
            tooltip: label,
            priority,
            onDidChange: this.model.onDidChangeValues,
            isVisible: (widget?: Widget) => widget instanceof PeripheralsWidget
        }));
    }

    private get widget(): PeripheralsWidget | undefined {
        return this.widgets.tryGetWidget(PeripheralsWidget.FACTORY_ID);
    }

    private async show(): Promise<void> {
        await this.debugView.openView({ reveal: true });
        const widget = await this.widgets.getOrCreateWidget(PeripheralsWidget.FACTORY_ID);
        await this.shell.activateWidget(widget.id);
        this.makeRoom(widget);
    }

    /** As one of the Debug view's six equal parts, it has three rows in a small window. */
    private makeRoom({ parent: part, node }: Widget): void {
        const layout = part?.parent?.layout;
        if (layout instanceof ViewContainerLayout && node.offsetHeight < MIN_HEIGHT) {
            const sizes = layout.relativeSizes();
            layout.setRelativeSizes(sizes.map((size, at) => layout.widgets[at] === part ? Math.max(size, 1 - size) : size));
        }
    }

    /** A key binding or another command can give the file. */
    private async chooseFile(given: unknown): Promise<void> {
        const filters = { 'CMSIS-SVD': ['svd', 'SVD', 'xml'], [nls.localizeByDefault('All Files')]: [] };
        const file = typeof given === 'string' ? given
            : await this.dialogs.showOpenDialog({ title: CHOOSE_FILE.label!, filters }, this.workspace.tryGetRoots()[0]);
        if (file) {
            await Promise.all([this.model.choose(file.toString()), this.show()]);
        }
    }

    private async search(): Promise<void> {
        const match = await this.prompts.search(this.model.shown!.file);
        if (match) {
            await this.show();
            await this.widget?.reveal(match);
        }
    }

    private collapse(): void {
        const tree = this.widget?.model;
        if (CompositeTreeNode.is(tree?.root)) {
            void tree.collapseAll(tree.root);
        }
    }

    private async edit(row: Row): Promise<void> {
        const [register, target] = [row.entry as Register, this.model.target!];
        const value = await this.prompts.askValue(register, row.field, valueText(row, target));
        if (value !== undefined) {
            await (row.field ? target.access.writeField(register, row.field, value) : target.access.write(register, value));
            target.refresh();
        }
    }

    private async report(action: () => unknown): Promise<void> {
        try {
            await action();
        } catch (failure) {
            void this.messages.error(asPlainMarkdown(messageOfFailure(failure)));
        }
    }
}

export function bindPeripherals(bind: interfaces.Bind): void {
    bind(SvdService)
        .toDynamicValue(({ container }) => ServiceConnectionProvider.createProxy(container, SVD_SERVICE_PATH))
        .inSingletonScope();
    bind(PreferenceContribution).toConstantValue({ schema: PERIPHERAL_PREFERENCES });
    bind(PeripheralsModel).toSelf().inSingletonScope();
    bind(PeripheralPrompts).toSelf().inSingletonScope();
    bind(PeripheralsContribution).toSelf().inSingletonScope();
    bind(SessionFollower).toService(PeripheralsModel);
    [CommandContribution, MenuContribution, TabBarToolbarContribution].forEach(role => bind(role).toService(PeripheralsContribution));
    bind(WidgetFactory).toDynamicValue(({ container }) =>
        ({ id: PeripheralsWidget.FACTORY_ID, createWidget: () => PeripheralsWidget.create(container) }));
    (DebugSessionWidget.subwidgets as { FACTORY_ID: string }[]).push(PeripheralsWidget);
}
