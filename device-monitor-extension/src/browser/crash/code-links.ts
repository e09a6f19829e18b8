import { OpenerService, open } from '@theia/core/lib/browser';
import { CommandContribution, CommandRegistry, MessageService, URI, nls } from '@theia/core/lib/common';
import { inject, injectable, interfaces } from '@theia/core/shared/inversify';
import { FileDialogService } from '@theia/filesystem/lib/browser';
import { TerminalWidget } from '@theia/terminal/lib/browser/base/terminal-widget';
import { TerminalLink, TerminalLinkProvider } from '@theia/terminal/lib/browser/terminal-link-provider';
import { WorkspaceService } from '@theia/workspace/lib/browser';
import { CodeLink } from '../../common/log/log-protocol';
import { Boards } from '../board/boards';
import { LogConnection } from '../log/log-connection';
import { MonitorCommands } from '../monitor-commands';
import { asPlainMarkdown } from '../monitor-model';
import { MonitorPreferences } from '../monitor-preferences';

/** Takes the user from a code address to its line in the editor. */
@injectable()
export class CodeLinks implements TerminalLinkProvider, CommandContribution {
    @inject(Boards) private readonly boards!: Boards;
    @inject(LogConnection) private readonly connection!: LogConnection;
    @inject(MonitorPreferences) private readonly preferences!: MonitorPreferences;
    @inject(OpenerService) private readonly openers!: OpenerService;
    @inject(FileDialogService) private readonly dialogs!: FileDialogService;
    @inject(WorkspaceService) private readonly workspace!: WorkspaceService;
    @inject(MessageService) private readonly messages!: MessageService;

    registerCommands(registry: CommandRegistry): void {
        registry.registerCommand(MonitorCommands.CHOOSE_ELF, { execute: () => this.chooseElf() });
    }

    async provideLinks(line: string, terminal: TerminalWidget): Promise<TerminalLink[]> {
        const board = this.boards.all.find(candidate => candidate.terminal.id === terminal.id);
        const links = board ? await this.connection.service.linksIn(board.id, line) : [];
        return links.map(link => ({ startIndex: link.start, length: link.length, tooltip: link.label, handle: () => this.open(link) }));
    }

    async open({ uri, line }: CodeLink): Promise<void> {
        const source = new URI(uri);
        await open(this.openers, source, { selection: { start: { line: line - 1, character: 0 } } }).catch(() => this.messages.error(
            asPlainMarkdown(nls.localize('boardside/noSource', 'Cannot open {0}. Build the firmware on this machine.',
                source.path.fsPath()))));
    }

    private async chooseElf(): Promise<void> {
        const [root] = this.workspace.tryGetRoots();
        const uri = await this.dialogs.showOpenDialog({ title: MonitorCommands.CHOOSE_ELF.label! }, root);
        if (uri) {
            await this.preferences.setIn(root ? 'Workspace' : 'User', 'elf', root?.resource.relative(uri)?.toString() ?? uri.path.fsPath());
        }
    }
}

export function bindCodeLinks(bind: interfaces.Bind): void {
    bind(CodeLinks).toSelf().inSingletonScope();
    bind(CommandContribution).toService(CodeLinks);
    bind(TerminalLinkProvider).toService(CodeLinks);
}
