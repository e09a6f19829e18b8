import { FrontendApplicationContribution } from '@theia/core/lib/browser';
import { CommandContribution, CommandRegistry, PreferenceContribution, PreferenceService } from '@theia/core/lib/common';
import { inject, injectable, interfaces } from '@theia/core/shared/inversify';
import debounce from '@theia/core/shared/lodash.debounce';
import { FileService } from '@theia/filesystem/lib/browser/file-service';
import { MonacoWorkspace } from '@theia/monaco/lib/browser/monaco-workspace';
import { TaskWatcher } from '@theia/task/lib/common';
import { VariableResolverService } from '@theia/variable-resolver/lib/browser';
import { WorkspaceService } from '@theia/workspace/lib/browser';
import { WorkspaceTrustService } from '@theia/workspace/lib/browser/workspace-trust-service';
import { ClangdOptions, isHeader } from '../../common/clangd/clangd-protocol';
import { ClangdConnection } from './clangd-connection';
import { CLANGD_SCHEMA, SETTINGS_SECTION, readSettings } from './clangd-preferences';
import { ClangdStatusBar, RESTART } from './clangd-status-bar';
import { isSource } from './open-documents';

const SETTLE_MS = 500;

/** Decides when clangd runs: from the first C or C++ file on, in a trusted workspace. */
@injectable()
class ClangdContribution implements FrontendApplicationContribution, CommandContribution {
    @inject(ClangdConnection) private readonly connection!: ClangdConnection;
    @inject(ClangdStatusBar) private readonly statusBar!: ClangdStatusBar;
    @inject(PreferenceService) private readonly preferences!: PreferenceService;
    @inject(VariableResolverService) private readonly variables!: VariableResolverService;
    @inject(WorkspaceService) private readonly workspace!: WorkspaceService;
    @inject(WorkspaceTrustService) private readonly trust!: WorkspaceTrustService;
    @inject(MonacoWorkspace) private readonly editors!: MonacoWorkspace;
    @inject(FileService) private readonly files!: FileService;
    @inject(TaskWatcher) private readonly tasks!: TaskWatcher;

    private needed = false;
    private restarts = Promise.resolve();

    onStart(): void {
        this.editors.onDidOpenTextDocument(document => {
            if (!this.needed && isSource(document)) {
                this.needed = true;
                this.watch();
                this.restart();
            }
        });
    }

    registerCommands(commands: CommandRegistry): void {
        commands.registerCommand(RESTART, { execute: () => this.restart(), isEnabled: () => this.needed });
    }

    private watch(): void {
        const restart = debounce(() => this.restart());
        this.preferences.onPreferenceChanged(({ preferenceName }) => preferenceName.startsWith(SETTINGS_SECTION) && restart());
        this.trust.onDidChangeWorkspaceTrust(restart);
        this.workspace.onWorkspaceChanged(restart);
        // The backend ends clangd when it loses the window. The call waits until the connection is back.
        this.connection.service.onDidCloseConnection(restart);

        const refresh = debounce(async () => {
            await this.connection.service.refresh();
            this.connection.documents?.recheck();
        }, SETTLE_MS);
        this.files.onDidFilesChange(({ changes }) => changes.some(({ resource }) => isHeader(resource.toString())) && refresh());
        // A build writes headers too, such as Zephyr's autoconf.h, and perhaps where nothing watches.
        this.tasks.onTaskExit(refresh);
    }

    private restart(): void {
        this.restarts = this.restarts.then(() => this.apply()).catch(error => console.warn('Could not restart clangd.', error));
    }

    private async apply(): Promise<void> {
        await this.preferences.ready;
        const { enabled, ...settings } = readSettings(this.preferences);
        if (enabled && await this.trust.getWorkspaceTrust()) {
            const roots = (await this.workspace.roots).map(({ resource }) => resource);
            const resolved = await this.variables.resolve<Omit<ClangdOptions, 'roots'>>(settings, { context: roots[0] });
            // Not awaited, so that a program that hangs does not hold up the setting that replaces it.
            void this.connection.service.start({ ...resolved ?? settings, roots: roots.map(String) });
            return;
        }
        await this.connection.service.stop();
        return enabled ? this.statusBar.show('untrusted') : this.statusBar.hide();
    }
}

export function bindClangd(bind: interfaces.Bind): void {
    bind(PreferenceContribution).toConstantValue({ schema: CLANGD_SCHEMA });
    [ClangdStatusBar, ClangdConnection, ClangdContribution].forEach(service => bind<object>(service).toSelf().inSingletonScope());
    [FrontendApplicationContribution, CommandContribution].forEach(contribution => bind(contribution).toService(ClangdContribution));
}
