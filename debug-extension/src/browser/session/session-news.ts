import { MessageService, Progress } from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import { DebugSession } from '@theia/debug/lib/browser/debug-session';
import { DebugViewModel } from '@theia/debug/lib/browser/view/debug-view-model';
import { asPlainMarkdown } from '@boardside/device-monitor-extension/lib/browser/monitor-model';
import { SessionFollower, listen } from './target-session';

/** Shows the adapter's events for which Theia has no use of its own. */
@injectable()
export class SessionNews implements SessionFollower {
    @inject(MessageService) private readonly messages!: MessageService;
    @inject(DebugViewModel) private readonly views!: DebugViewModel;

    follow(session: DebugSession): void {
        listen(session, 'boardside/notice', ({ severity, text }) =>
            this.messages[severity === 'warning' ? 'warn' : severity](asPlainMarkdown(text), severity === 'info' ? { timeout: 8000 } : {}));
        session.on('invalidated', () => {
            [...session.threads].flatMap(thread => [...thread.frames]).forEach(frame => frame['scopes'] = undefined);
            // The session's own event would also move the focus to the editor.
            this.views['fireDidChange']();
        });
        this.followProgress(session);
    }

    private followProgress(session: DebugSession): void {
        const shown = new Map<string, Promise<Progress>>();
        session.on('progressStart', ({ body: { progressId, title } }) => shown.set(progressId, this.messages.showProgress(
            { text: `${asPlainMarkdown(session.configuration.name)}: ${title}`, options: { cancelable: true } },
            () => session.sendCustomRequest('cancel', { progressId }).catch(() => undefined))));
        session.on('progressUpdate', async ({ body: { progressId, message, percentage = 0 } }) =>
            (await shown.get(progressId))?.report({ message, work: { done: percentage, total: 100 } }));
        session.on('progressEnd', async ({ body: { progressId } }) => (await shown.get(progressId))?.cancel());
        session.onDispose(() => shown.forEach(async progress => (await progress).cancel()));
    }
}
