import { QuickInputService, Widget } from '@theia/core/lib/browser';
import { TabBarToolbarContribution, TabBarToolbarRegistry } from '@theia/core/lib/browser/shell/tab-bar-toolbar';
import { Command, CommandContribution, CommandRegistry, MessageService, URI, nls } from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import { DebugSession } from '@theia/debug/lib/browser/debug-session';
import { FileDialogService } from '@theia/filesystem/lib/browser';
import { WorkspaceService } from '@theia/workspace/lib/browser';
import { SessionFollower, listen } from '@boardside/debug-extension/lib/browser/session/target-session';
import { DebugSetup } from '@boardside/debug-extension/lib/common/debug-setup';
import { asPlainMarkdown } from '@boardside/device-monitor-extension/lib/browser/monitor-model';
import { SaveDialog } from '@boardside/device-monitor-extension/lib/browser/save-dialog';
import { datedName } from '@boardside/plot-extension/lib/browser/download';
import { FRAMINGS, FRAMING_NAMES } from '../common/framing/framing';
import { DEMO_SOURCE, MAX_CLOCK_HZ, TraceOptions } from '../common/trace-protocol';
import { SourcePicker } from './source-picker';
import { TraceClient } from './trace-client';
import { TraceCommands } from './trace-commands';
import { TraceViews, VIEW_NAMES, ViewName, viewId } from './trace-views';

const { OPEN, OPEN_DEMO, CLOSE, CLEAR, SAVE_RAW, STOP_SAVING, EXPORT_TIMELINE, TAKE_HISTORY } = TraceCommands;
const { CHOOSE_ELF, CHOOSE_SVD, SET_CLOCK, SET_FRAMING } = TraceCommands;

@injectable()
export class TraceContribution implements CommandContribution, TabBarToolbarContribution, SessionFollower {
    @inject(TraceClient) private readonly client!: TraceClient;
    @inject(TraceViews) private readonly views!: TraceViews;
    @inject(SourcePicker) private readonly picker!: SourcePicker;
    @inject(DebugSetup) private readonly setup!: DebugSetup;
    @inject(FileDialogService) private readonly dialogs!: FileDialogService;
    @inject(SaveDialog) private readonly saveDialog!: SaveDialog;
    @inject(WorkspaceService) private readonly workspace!: WorkspaceService;
    @inject(QuickInputService) private readonly quickInput!: QuickInputService;
    @inject(CommandRegistry) private readonly commands!: CommandRegistry;
    @inject(MessageService) private readonly messages!: MessageService;

    follow(session: DebugSession): void {
        if (session.configuration.swoConfig) {
            void this.client.report(() => this.client.service.prepare({ ...this.client.settings, folder: this.folderOf(session) }));
        }
        let hasHistory = false;
        session.on('stopped', ({ body }) => hasHistory && body.reason === 'exception' && this.views.show('history'));
        listen(session, 'boardside/trace', ({ source, etm, profile, ports }) => {
            hasHistory = etm !== undefined;
            const wanted = {
                messages: !source.startsWith('qemu-log:'),
                graph: ports.some(({ type }) => type === 'graph'),
                history: etm,
                top: profile
            };
            void this.client.report(() => this.views.show(...(Object.keys(wanted) as ViewName[]).filter(name => wanted[name])));
        });
    }

    /** A command that asks for a source or a file takes it as its argument too. */
    registerCommands(registry: CommandRegistry): void {
        const { client, client: { service } } = this;
        const register = (command: Command, action: (given?: string) => unknown, applies = (): unknown => client.status): unknown =>
            registry.registerCommand(command, {
                isEnabled: () => Boolean(applies()),
                isVisible: () => Boolean(applies()),
                execute: given => client.report(() => action(typeof given === 'string' ? given : undefined))
            });
        register(OPEN, async source => this.open(source ? { source } : await this.picker.pick(this.ownOptions)), () => true);
        register(OPEN_DEMO, () => this.open({ source: DEMO_SOURCE }), () => true);
        register(CLOSE, () => service.close(), () => client.isOpen);
        register(CLEAR, () => service.clear());
        register(SAVE_RAW, given => this.saveAs(SAVE_RAW, 'swo', given, path => service.saveRaw(path).then(() => [])),
            () => client.status && !client.status.savingTo);
        register(STOP_SAVING, () => service.saveRaw(), () => client.status?.savingTo);
        register(EXPORT_TIMELINE, given => this.saveAs(EXPORT_TIMELINE, 'json', given, path => service.exportTimeline(path)));
        register(TAKE_HISTORY, () => service.takeHistory(), () => client.status?.hasEtm);
        register(CHOOSE_ELF, given => this.chooseFile(CHOOSE_ELF, 'elf', given));
        register(CHOOSE_SVD, given => this.chooseFile(CHOOSE_SVD, 'svdFile', given));
        register(SET_CLOCK, () => this.setClock());
        register(SET_FRAMING, () => this.setFraming());
    }

    registerToolbarItems(toolbar: TabBarToolbarRegistry): void {
        const all = Object.keys(VIEW_NAMES) as ViewName[];
        const items: [Command, ViewName[]][] = [
            [TAKE_HISTORY, ['history']],
            [EXPORT_TIMELINE, ['top']],
            [SAVE_RAW, all],
            [STOP_SAVING, all],
            [CLEAR, all],
            [CLOSE, all],
            [OPEN, all]
        ];
        items.forEach(([{ id, label }, views], priority) => toolbar.registerItem({
            id, command: id, tooltip: label, priority, onDidChange: this.client.onDidChange,
            isVisible: (widget?: Widget) => views.some(name => viewId(name) === widget?.id) && this.commands.isVisible(id)
        }));
    }

    private get ownOptions(): TraceOptions | undefined {
        const { source, baud, sessionId } = this.client.status?.options ?? {};
        return source && !sessionId ? { source, baud } : undefined;
    }

    private folderOf({ options: { workspaceFolderUri } }: DebugSession): string | undefined {
        return (workspaceFolderUri ? new URI(workspaceFolderUri) : this.client.root)?.path.fsPath();
    }

    private async open(choice?: TraceOptions): Promise<void> {
        const { root, settings, service } = this.client;
        if (choice) {
            const found = root && !settings.elf ? await this.setup.findExecutables(root.toString()) : [];
            await service.prepare(settings);
            await service.open({ ...found.length === 1 && { elf: found[0] }, ...choice });
            await this.client.refresh();
            const hasGraph = this.client.status?.ports.some(({ type }) => type === 'graph');
            await this.views.show('messages', ...hasGraph ? ['graph' as const] : [], 'top', 'history');
        }
    }

    private async saveAs(
        { label }: Command,
        extension: string,
        given: string | undefined,
        save: (path: string) => Promise<string[]>
    ): Promise<void> {
        const inputValue = datedName('trace', extension);
        const path = given ?? (await this.saveDialog.ask({ title: label!, inputValue }))?.path.fsPath();
        if (path) {
            const notes = await save(path);
            void this.messages.info(asPlainMarkdown([nls.localize('boardside/trace/saved', 'Saved to {0}.', path), ...notes].join(' ')), {
                timeout: 8000
            });
        }
    }

    private async chooseFile({ label }: Command, setting: 'elf' | 'svdFile', given?: string): Promise<void> {
        const uri = given ? undefined : await this.dialogs.showOpenDialog({ title: label! }, this.workspace.tryGetRoots()[0]);
        const path = given ?? (uri && (this.client.root?.relative(uri)?.toString() ?? uri.path.fsPath()));
        if (path) {
            await this.client.change(setting, path);
        }
    }

    private async setClock(): Promise<void> {
        const prompt = nls.localize('boardside/trace/clock', 'The clock of the timestamps in MHz, which is most often the core\'s');
        const { clockHz } = this.client.status!.options;
        const toHertz = (text: string): number => Math.round(Number(text.replace(/mhz\s*$/i, '').replace(',', '.')) * 1e6);
        const text = await this.quickInput.input({
            prompt,
            value: clockHz ? String(clockHz / 1e6) : '',
            validateInput: async given => toHertz(given) >= 0 && toHertz(given) <= MAX_CLOCK_HZ ? undefined : prompt
        });
        if (text !== undefined) {
            await this.client.change('clockHz', toHertz(text) || undefined);
        }
    }

    private async setFraming(): Promise<void> {
        const detect = { label: nls.localize('boardside/trace/detect', 'Detect it'), framing: undefined };
        const picked = await this.quickInput.showQuickPick([
            detect,
            ...FRAMINGS.map(framing => ({ label: FRAMING_NAMES[framing], framing }))
        ]);
        if (picked) {
            await this.client.service.setFraming(picked.framing);
        }
    }
}
