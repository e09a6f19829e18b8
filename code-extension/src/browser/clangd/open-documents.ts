import { Disposable, DisposableCollection } from '@theia/core/lib/common/disposable';
import { MonacoEditorModel } from '@theia/monaco/lib/browser/monaco-editor-model';
import { MonacoWorkspace } from '@theia/monaco/lib/browser/monaco-workspace';
import { ClangdService } from '../../common/clangd/clangd-protocol';

export const SOURCES = ['c', 'cpp'].map(language => ({ language, scheme: 'file' }));

export const isSource = ({ uri, languageId }: MonacoEditorModel): boolean =>
    SOURCES.some(({ language, scheme }) => language === languageId && uri.startsWith(`${scheme}:`));

/** Keeps one clangd process up to date with what the editors hold. */
export class OpenDocuments implements Disposable {
    private readonly uris = new Set<string>();
    private readonly listeners: DisposableCollection;

    constructor(private readonly clangd: ClangdService, workspace: MonacoWorkspace) {
        workspace.textDocuments.forEach(document => this.open(document));
        this.listeners = new DisposableCollection(
            workspace.onDidOpenTextDocument(document => this.open(document)),
            workspace.onDidChangeTextDocument(({ model: { uri, version }, contentChanges }) => this.send('didChange', uri, {
                textDocument: { uri, version }, contentChanges: contentChanges.map(({ range, text }) => ({ range, text }))
            })),
            workspace.onDidSaveTextDocument(({ uri }) => this.send('didSave', uri)),
            workspace.onDidCloseTextDocument(({ uri }) => {
                this.send('didClose', uri);
                this.uris.delete(uri);
            })
        );
    }

    /** For headers that have changed on disk. Any save makes clangd check every open file. */
    recheck(): void {
        const [first] = this.uris;
        this.send('didSave', first);
    }

    dispose(): void {
        this.listeners.dispose();
    }

    private open(document: MonacoEditorModel): void {
        if (isSource(document)) {
            const { uri, languageId, version } = document;
            this.uris.add(uri);
            this.send('didOpen', uri, { textDocument: { uri, languageId, version, text: document.getText() } });
        }
    }

    private send(event: string, uri: string, params: object = { textDocument: { uri } }): void {
        if (this.uris.has(uri)) {
            this.clangd.notifyServer(`textDocument/${event}`, params);
        }
    }
}
