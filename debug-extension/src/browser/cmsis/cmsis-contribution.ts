import { FrontendApplicationContribution, ServiceConnectionProvider } from '@theia/core/lib/browser';
import { Command, CommandContribution, CommandRegistry, MessageService, PreferenceService, URI, nls } from '@theia/core/lib/common';
import { PreferenceContribution, PreferenceSchema, PreferenceScope } from '@theia/core/lib/common/preferences';
import { inject, injectable, interfaces } from '@theia/core/shared/inversify';
import { EditorManager } from '@theia/editor/lib/browser';
import { FileService } from '@theia/filesystem/lib/browser/file-service';
import { FileChange, FileChangeType } from '@theia/filesystem/lib/common/files';
import { WorkspaceService } from '@theia/workspace/lib/browser';
import { WorkspaceTrustService } from '@theia/workspace/lib/browser/workspace-trust-service';
import { CMSIS_PROJECTS_PATH, CmsisProjects } from '../../common/cmsis/cmsis-projects';
import { DebugSetup } from '../../common/debug-setup';
import { CmsisUpdater } from './cmsis-updater';

const AUTO_UPDATE = 'boardside.cmsis.autoUpdate';
/** A file that is being written is not read half-way. */
const QUIET_MS = 300;

const UPDATE: Command = {
    id: 'boardside.cmsis.update',
    category: 'CMSIS',
    label: nls.localize('boardside/cmsis/update', 'Update Debug Configurations and Tasks')
};

const SETTINGS: PreferenceSchema = {
    scope: PreferenceScope.Folder,
    properties: {
        [AUTO_UPDATE]: {
            type: 'boolean',
            default: true,
            description: nls.localize('boardside/cmsis/autoUpdate', 'Update launch.json and tasks.json when a *.cbuild-run.yml changes.')
        }
    }
};

const isRunFile = (uri: URI): boolean => /\.cbuild-run\.ya?ml$/i.test(uri.path.base);

/** Decides when launch.json and tasks.json are updated, and from which file. */
@injectable()
class CmsisContribution implements CommandContribution, FrontendApplicationContribution {
    @inject(CmsisUpdater) private readonly updater!: CmsisUpdater;
    @inject(DebugSetup) private readonly setup!: DebugSetup;
    @inject(EditorManager) private readonly editors!: EditorManager;
    @inject(FileService) private readonly files!: FileService;
    @inject(MessageService) private readonly messages!: MessageService;
    @inject(PreferenceService) private readonly preferences!: PreferenceService;
    @inject(WorkspaceService) private readonly workspace!: WorkspaceService;
    @inject(WorkspaceTrustService) private readonly trust!: WorkspaceTrustService;

    /** Files, and folders to search, the latest last. */
    private pending: URI[] = [];
    private timer?: ReturnType<typeof setTimeout>;

    onStart(): void {
        const lookEverywhere = async (): Promise<void> => this.schedule(await this.roots());
        this.files.onDidFilesChange(({ changes }) => this.schedule(changes.filter(mayBringRunFile).map(({ resource }) => resource)));
        this.trust.onDidChangeWorkspaceTrust(lookEverywhere);
        this.workspace.onWorkspaceChanged(lookEverywhere);
        this.preferences.onPreferenceChanged(({ preferenceName }) => preferenceName === AUTO_UPDATE && lookEverywhere());
        void lookEverywhere();
    }

    registerCommands(registry: CommandRegistry): void {
        registry.registerCommand(UPDATE, { execute: () => this.updateOnRequest() });
    }

    private async updateOnRequest(): Promise<void> {
        const shown = this.editors.currentEditor?.editor.uri;
        const isOurs = shown && isRunFile(shown) && this.workspace.getWorkspaceRootUri(shown);
        const projects = await this.findProjects(isOurs ? [shown] : await this.roots());
        if (projects.length === 0) {
            void this.messages.info(nls.localize('boardside/cmsis/noFile',
                'There is no cbuild-run.yml file in this workspace. Build the solution with cbuild, which writes it.'));
        } else if (await this.trust.requestWorkspaceTrust()) {
            await Promise.all(projects.map(({ file, folder }) => this.updater.update(file, folder, true)));
        }
    }

    private schedule(places: URI[]): void {
        if (places.length > 0) {
            this.pending = this.pending.concat(places);
            clearTimeout(this.timer);
            this.timer = setTimeout(() => void this.updatePending(), QUIET_MS);
        }
    }

    private async updatePending(): Promise<void> {
        const [trusted] = await Promise.all([this.trust.getWorkspaceTrust(), this.preferences.ready]);
        const places = this.pending.splice(0);
        const all = new Set(places.map(String));
        const wanted = places.filter(place => trusted && (isRunFile(place) || !all.has(place.parent.toString()))
            && this.preferences.get(AUTO_UPDATE, true, place.toString()));
        await Promise.all((await this.findProjects(wanted)).map(({ file, folder }) => this.updater.update(file, folder, false)));
    }

    /** At most one for each workspace folder. */
    private async findProjects(places: URI[]): Promise<{ file: URI; folder: URI }[]> {
        const projects = new Map<string, { file: URI; folder: URI }>();
        for (const place of places) {
            const folder = this.workspace.getWorkspaceRootUri(place);
            const path = folder && !isRunFile(place) && await this.setup.findCbuildRunFile(place.toString());
            if (folder && (path || isRunFile(place))) {
                projects.set(folder.toString(), { file: path ? URI.fromFilePath(path) : place, folder });
            }
        }
        return [...projects.values()];
    }

    private async roots(): Promise<URI[]> {
        return (await this.workspace.roots).map(({ resource }) => resource);
    }
}

/** The watcher misses the files that a new folder gets in its first moments. */
function mayBringRunFile({ type, resource }: FileChange): boolean {
    return isRunFile(resource) ? type !== FileChangeType.DELETED : type === FileChangeType.ADDED && !resource.path.base.includes('.');
}

export function bindCmsis(bind: interfaces.Bind): void {
    bind(CmsisProjects)
        .toDynamicValue(({ container }) => ServiceConnectionProvider.createProxy(container, CMSIS_PROJECTS_PATH))
        .inSingletonScope();
    bind(PreferenceContribution).toConstantValue({ schema: SETTINGS });
    bind(CmsisUpdater).toSelf().inSingletonScope();
    bind(CmsisContribution).toSelf().inSingletonScope();
    [CommandContribution, FrontendApplicationContribution].forEach(role => bind(role).toService(CmsisContribution));
}
