import { CommonCommands, StatusBar, StatusBarAlignment } from '@theia/core/lib/browser';
import { Command, CommandService, MessageService, nls } from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import { OutputChannelManager } from '@theia/output/lib/browser/output-channel';
import { TaskCommands } from '@theia/task/lib/browser/task-frontend-contribution';
import { WorkspaceTrustService } from '@theia/workspace/lib/browser/workspace-trust-service';
import { ClangdStatus } from '../../common/clangd/clangd-protocol';
import { SETTINGS_SECTION } from './clangd-preferences';

export const RESTART: Command = {
    id: 'boardside.clangd.restart', category: 'clangd', label: nls.localize('boardside/clangd/restart', 'Restart')
};

export const LOG_CHANNEL = 'clangd';

const ELEMENT = 'boardside-clangd';

const ACTIONS = {
    build: nls.localize('boardside/clangd/build', 'Build'),
    restart: RESTART.label!,
    settings: nls.localize('boardside/clangd/settings', 'Settings'),
    log: nls.localize('boardside/clangd/log', 'Show Log'),
    trust: nls.localize('boardside/clangd/trust', 'Trust the Folder')
};

type Action = keyof typeof ACTIONS;
type Kind = ClangdStatus['kind'] | 'untrusted';

interface Notice {
    readonly text: string;
    readonly explain: (detail: string) => string;
    readonly actions: Action[];
}

const NO_DATABASE = nls.localize('boardside/clangd/noDatabase', 'clangd: no compile_commands.json');

const NOTICES: Record<Kind, Notice> = {
    ready: {
        text: 'clangd',
        explain: files => nls.localize('boardside/clangd/readyWhy', 'clangd uses {0}', files),
        actions: ['restart', 'log', 'settings']
    },
    untrusted: {
        text: nls.localize('boardside/clangd/untrusted', 'clangd: needs trust'),
        explain: () => nls.localize('boardside/clangd/untrustedWhy',
            'Completion and errors start once you trust this folder, because clangd runs the compiler that its build names.'),
        actions: ['trust']
    },
    missing: {
        text: nls.localize('boardside/clangd/missing', 'clangd: not found'),
        explain: program => nls.localize('boardside/clangd/missingWhy',
            'Completion and errors need clangd, and "{0}" cannot be run. Install it (apt install clangd, brew install llvm) '
            + 'and restart it, or set boardside.clangd.path.', program),
        actions: ['restart', 'settings']
    },
    crashed: {
        text: nls.localize('boardside/clangd/crashed', 'clangd: stopped'),
        explain: reason => nls.localize('boardside/clangd/crashedWhy',
            'clangd keeps stopping ({0}). Check its log and its settings, then restart it.', reason),
        actions: ['restart', 'log', 'settings']
    },
    noDatabase: {
        text: NO_DATABASE,
        explain: () => nls.localize('boardside/clangd/noDatabaseWhy',
            'clangd is guessing the compiler flags. Build once to get a compile_commands.json: west and CMake write it, '
            + 'and "bear -- make" does for Make. If it lies elsewhere, set boardside.clangd.compileCommands.'),
        actions: ['build', 'settings']
    },
    wrongDatabasePath: {
        text: NO_DATABASE,
        explain: path => nls.localize('boardside/clangd/wrongDatabasePathWhy',
            '{0} does not exist. Build to create it, or change boardside.clangd.compileCommands.', path),
        actions: ['build', 'settings']
    },
    badDatabase: {
        text: nls.localize('boardside/clangd/badDatabase', 'clangd: bad compile_commands.json'),
        explain: problem => nls.localize('boardside/clangd/badDatabaseWhy', 'Cannot use {0}. Delete it and build again.', problem),
        actions: ['build', 'settings']
    }
};

/** All that clangd ever says unasked. A click explains it and offers the way out. */
@injectable()
export class ClangdStatusBar {
    @inject(StatusBar) private readonly statusBar!: StatusBar;
    @inject(MessageService) private readonly messages!: MessageService;
    @inject(CommandService) private readonly commands!: CommandService;
    @inject(OutputChannelManager) private readonly output!: OutputChannelManager;
    @inject(WorkspaceTrustService) private readonly trust!: WorkspaceTrustService;

    private readonly handlers: Record<Action, () => unknown> = {
        build: () => this.commands.executeCommand(TaskCommands.TASK_RUN_BUILD.id),
        restart: () => this.commands.executeCommand(RESTART.id),
        settings: () => this.commands.executeCommand(CommonCommands.OPEN_PREFERENCES.id, SETTINGS_SECTION),
        log: () => this.output.getChannel(LOG_CHANNEL).show(),
        trust: () => this.trust.requestWorkspaceTrust()
    };

    show(kind: Kind, detail = ''): void {
        const { text, explain, actions } = NOTICES[kind];
        const tooltip = explain(detail);
        void this.statusBar.setElement(ELEMENT, {
            text: `$(${kind === 'ready' ? 'codicon-check' : 'codicon-warning'}) ${text}`,
            alignment: StatusBarAlignment.RIGHT,
            tooltip,
            accessibilityInformation: { label: `${text}. ${tooltip}`, role: 'button' },
            onclick: () => void this.offer(tooltip, actions)
        });
    }

    hide(): void {
        void this.statusBar.removeElement(ELEMENT);
    }

    private async offer(explanation: string, actions: Action[]): Promise<void> {
        const answer = await this.messages.info(explanation, ...actions.map(action => ACTIONS[action]));
        const chosen = actions.find(action => ACTIONS[action] === answer);
        await (chosen && this.handlers[chosen]());
    }
}
