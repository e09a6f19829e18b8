import { FrontendApplicationContribution, OpenerService, QuickInputService, open } from '@theia/core/lib/browser';
import { RemoteConnectionProvider, ServiceConnectionProvider } from '@theia/core/lib/browser/messaging/service-connection-provider';
import { Command, CommandContribution, CommandRegistry, MessageService, URI, nls } from '@theia/core/lib/common';
import { RpcProxy } from '@theia/core/lib/common/messaging';
import { PreferenceService } from '@theia/core/lib/common/preferences';
import { inject, injectable, postConstruct } from '@theia/core/shared/inversify';
import { WorkspaceService } from '@theia/workspace/lib/browser';
import { messageOf } from '@boardside/device-monitor-extension/lib/common/device-error';
import { AGENT_PATH, AgentService, ConfigurationKind } from '../common/agent-protocol';
import { NAMES_OF_USED_SETTINGS } from '../common/settings';
import { RecordingPrompts } from './recording-prompts';

const SET_UP: Command = {
    id: 'boardside.mcp.writeConfiguration',
    category: 'Boardside',
    label: nls.localize('boardside/agent/setUp', 'Set Up MCP for an AI Agent…')
};

const KINDS: { id: ConfigurationKind; label: string; description: string }[] = [
    { id: 'vscode', label: nls.localize('boardside/agent/vscode', 'VS Code'), description: '.vscode/mcp.json' },
    { id: 'generic', label: nls.localize('boardside/agent/generic', 'Any Other Agent'), description: '.vscode/mcu-debug-mcp.json' }
];

/** Tells the backend what agents need of this window, and offers the command that sets one up. */
@injectable()
export class AgentContribution implements FrontendApplicationContribution, CommandContribution {
    @inject(RemoteConnectionProvider) private readonly connections!: ServiceConnectionProvider;
    @inject(PreferenceService) private readonly preferences!: PreferenceService;
    @inject(WorkspaceService) private readonly workspace!: WorkspaceService;
    @inject(MessageService) private readonly messages!: MessageService;
    @inject(QuickInputService) private readonly quickInput!: QuickInputService;
    @inject(OpenerService) private readonly openers!: OpenerService;

    private service!: RpcProxy<AgentService>;

    @postConstruct()
    protected init(): void {
        this.service = this.connections.createProxy<AgentService>(AGENT_PATH, new RecordingPrompts(this.messages));
    }

    onStart(): void {
        const attach = (): void => void this.attach();
        this.preferences.onPreferenceChanged(({ preferenceName }) => NAMES_OF_USED_SETTINGS.includes(preferenceName) && attach());
        this.workspace.onWorkspaceChanged(attach);
        this.service.onDidOpenConnection(attach);
        window.addEventListener('focus', attach);
        attach();
    }

    registerCommands(registry: CommandRegistry): void {
        registry.registerCommand(SET_UP, { execute: (kind?: ConfigurationKind) => this.setUp(kind) });
    }

    private async attach(): Promise<void> {
        const [roots] = await Promise.all([this.workspace.roots, this.preferences.ready]);
        await this.service.attach({
            folderUris: roots.map(({ resource }) => resource.toString()),
            settings: Object.fromEntries(NAMES_OF_USED_SETTINGS.map(name => [name, this.preferences.get(name)]))
        });
    }

    private async setUp(given?: ConfigurationKind): Promise<void> {
        const folders = (await this.workspace.roots).map(({ name, resource }) => ({ label: name, resource }));
        if (folders.length === 0) {
            void this.messages.info(nls.localize('boardside/agent/noFolder', 'Open the folder that the agent works in first.'));
            return;
        }
        const folder = folders.length === 1 ? folders[0] : await this.quickInput.showQuickPick(folders);
        const placeholder = nls.localize('boardside/agent/which', 'Where does the agent run?');
        const kind = folder && (given ?? (await this.quickInput.showQuickPick(KINDS, { placeholder }))?.id);
        try {
            await (kind && open(this.openers, new URI(await this.service.writeConfiguration(folder.resource.toString(), kind))));
        } catch (error) {
            void this.messages.error(messageOf(error));
        }
    }
}
