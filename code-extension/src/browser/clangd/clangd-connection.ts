import { RemoteConnectionProvider, ServiceConnectionProvider } from '@theia/core/lib/browser';
import { DisposableCollection, RpcProxy, URI } from '@theia/core/lib/common';
import { inject, injectable, postConstruct } from '@theia/core/shared/inversify';
import { ProblemManager } from '@theia/markers/lib/browser';
import { MonacoWorkspace } from '@theia/monaco/lib/browser/monaco-workspace';
import { OutputChannelManager } from '@theia/output/lib/browser/output-channel';
import type { ServerCapabilities } from 'vscode-languageserver-protocol';
import { CLANGD_PATH, ClangdClient, ClangdService } from '../../common/clangd/clangd-protocol';
import { ClangdStatusBar, LOG_CHANNEL } from './clangd-status-bar';
import { registerLanguageFeatures } from './language-features';
import { OpenDocuments } from './open-documents';
import { registerQuickFixes } from './quick-fixes';

const MARKER_OWNER = 'boardside-clangd';

/** Joins the editors, Problems and Output to each clangd process for as long as it runs. */
@injectable()
export class ClangdConnection {
    @inject(RemoteConnectionProvider) private readonly connections!: ServiceConnectionProvider;
    @inject(MonacoWorkspace) private readonly workspace!: MonacoWorkspace;
    @inject(ProblemManager) private readonly problems!: ProblemManager;
    @inject(OutputChannelManager) private readonly output!: OutputChannelManager;
    @inject(ClangdStatusBar) private readonly statusBar!: ClangdStatusBar;

    service!: RpcProxy<ClangdService>;
    documents?: OpenDocuments;
    private readonly attached = new DisposableCollection();

    @postConstruct()
    protected init(): void {
        const client: ClangdClient = {
            notifyStarted: capabilities => this.attach(capabilities),
            notifyStopped: () => this.detach(),
            notifyStatus: ({ kind, detail }) => this.statusBar.show(kind, detail),
            notifyDiagnostics: ({ uri, diagnostics }) => this.problems.setMarkers(new URI(uri), MARKER_OWNER, diagnostics),
            notifyLog: text => this.output.getChannel(LOG_CHANNEL).append(text)
        };
        this.service = this.connections.createProxy<ClangdService>(CLANGD_PATH, client);
        this.service.onDidCloseConnection(() => this.detach());
    }

    private attach(capabilities: ServerCapabilities): void {
        this.documents = new OpenDocuments(this.service, this.workspace);
        this.attached.pushAll([this.documents, registerLanguageFeatures(this.service, capabilities)]);
        this.attached.push(registerQuickFixes(this.problems, MARKER_OWNER));
    }

    private detach(): void {
        this.attached.dispose();
        this.documents = undefined;
        new Set(this.problems.findMarkers({ owner: MARKER_OWNER }).map(({ uri }) => uri))
            .forEach(uri => this.problems.setMarkers(new URI(uri), MARKER_OWNER, []));
    }
}
