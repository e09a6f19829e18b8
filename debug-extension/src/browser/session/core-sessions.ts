import { FrontendApplicationContribution, WidgetManager } from '@theia/core/lib/browser';
import { inject, injectable } from '@theia/core/shared/inversify';
import { DebugSession, DebugState } from '@theia/debug/lib/browser/debug-session';
import { DebugSessionManager } from '@theia/debug/lib/browser/debug-session-manager';
import { DisassemblyViewWidget } from '@theia/debug/lib/browser/disassembly-view/disassembly-view-widget';
import { DebugConfiguration } from '@theia/debug/lib/common/debug-configuration';
import { SessionFollower, listen } from './target-session';

/** Starts the sessions of a chip's other cores, and keeps the Disassembly view on the selected core's present build. */
@injectable()
export class CoreSessions implements SessionFollower, FrontendApplicationContribution {
    @inject(DebugSessionManager) private readonly manager!: DebugSessionManager;
    @inject(WidgetManager) private readonly widgets!: WidgetManager;

    private disassemblyIsStale = false;

    onStart(): void {
        this.manager.onDidChangeActiveDebugSession(() => this.disassemblyIsStale = true);
        this.manager.onDidChange(() => {
            if (this.disassemblyIsStale && this.manager.state === DebugState.Stopped && this.manager.currentFrame) {
                this.disassemblyIsStale = false;
                this.widgets.tryGetWidget<DisassemblyViewWidget>(DisassemblyViewWidget.ID)?.['reloadDisassembly']();
            }
        });
    }

    follow(session: DebugSession): void {
        let others: Promise<DebugSession | undefined>[] = [];
        const endOthers = (): void => others.forEach(other => other.then(started => started && this.manager.terminateSession(started)));
        listen(session, 'boardside/connected', () => this.disassemblyIsStale = true);
        listen(session, 'boardside/cores', ({ configurations }) => {
            endOthers();
            others = (configurations as DebugConfiguration[]).map(configuration => this.manager.start({
                name: configuration.name,
                configuration: { ...configuration, suppressSaveBeforeStart: true },
                workspaceFolderUri: session.options.workspaceFolderUri
            }));
        });
        session.onDispose(endOthers);
    }
}
