import { FrontendApplicationContribution } from '@theia/core/lib/browser';
import { MessageService, RpcProxy } from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import { DebugSession } from '@theia/debug/lib/browser/debug-session';
import { DebugSessionManager } from '@theia/debug/lib/browser/debug-session-manager';
import { WorkspaceService } from '@theia/workspace/lib/browser';
import { MonitorLink } from '@boardside/debug-extension/lib/browser/session/monitor-link';
import { SessionFollower, listen, messageOfFailure, ours } from '@boardside/debug-extension/lib/browser/session/target-session';
import { Framebuffer } from '@boardside/debug-extension/lib/common/launch/launch';
import { Boards } from '@boardside/device-monitor-extension/lib/browser/board/boards';
import { asPlainMarkdown } from '@boardside/device-monitor-extension/lib/browser/monitor-model';
import { FIRST_BOARD } from '@boardside/device-monitor-extension/lib/common/monitor-protocol';
import { LiveWatchService } from '../common/live-watch-protocol';

/** Keeps the backend told of this window's workspace and selected session. */
@injectable()
export class WatchClient implements FrontendApplicationContribution, SessionFollower {
    @inject(LiveWatchService) readonly service!: RpcProxy<LiveWatchService>;
    @inject(DebugSessionManager) private readonly manager!: DebugSessionManager;
    @inject(WorkspaceService) private readonly workspace!: WorkspaceService;
    @inject(MessageService) private readonly messages!: MessageService;
    @inject(MonitorLink) private readonly monitor!: MonitorLink;
    @inject(Boards) private readonly boards!: Boards;

    /** Nothing may be asked of the service before. */
    attached: Promise<void> = Promise.resolve();

    onStart(): void {
        this.attach();
        // Also after a laptop wakes, when the backend has forgotten this window.
        this.service.onDidOpenConnection(() => this.attach());
        this.manager.onDidChangeActiveDebugSession(() => this.attach());
        window.addEventListener('focus', () => this.attach());
    }

    follow(session: DebugSession): void {
        listen(session, 'boardside/connected', ({ screen }) => {
            if (screen) {
                this.attach(session);
                void this.report(() => this.showScreen(screen));
            }
        });
    }

    async showScreen(framebuffer?: Framebuffer): Promise<void> {
        await this.service.showScreen(framebuffer);
        await this.monitor.showBesideCode(this.boards.get(FIRST_BOARD)!);
    }

    /** Tells the user when it fails. */
    async report<T>(action: () => Promise<T> | T): Promise<T | undefined> {
        try {
            await this.attached;
            return await action();
        } catch (failure) {
            void this.messages.error(asPlainMarkdown(messageOfFailure(failure)));
            return undefined;
        }
    }

    private attach(session = ours(this.manager.currentSession)): void {
        this.attached = this.workspace.ready
            .then(() => this.service.attach(this.workspace.workspace?.resource.toString() ?? '', session?.id))
            .catch(() => undefined);
    }
}
