import { FrontendApplicationContribution } from '@theia/core/lib/browser';
import { URI } from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import { DiagnosticSeverity } from '@theia/core/shared/vscode-languageserver-protocol';
import { FileService } from '@theia/filesystem/lib/browser/file-service';
import { ProblemManager } from '@theia/markers/lib/browser';
import * as monaco from '@theia/monaco-editor-core';
import { completionsAfter } from '../../common/ui-test/completions';
import { isUiTest } from '../../common/ui-test/ui-test';
import { TestConnection } from './test-connection';

const OWNER = 'boardside-ui-test';
const CHECK_AFTER_MS = 300;
/** Several times what a test may have. */
const MAX_CHARACTERS = 2 ** 20;

type Model = monaco.editor.ITextModel;

const isTest = (model: Model): boolean =>
    model.getLanguageId() === 'yaml' && model.getValueLength() < MAX_CHARACTERS && isUiTest(model.uri.path, model.getValue());

/** Completes a UI test in the editor, and marks its mistakes. */
@injectable()
export class TestEditing implements FrontendApplicationContribution {
    @inject(TestConnection) private readonly connection!: TestConnection;
    @inject(ProblemManager) private readonly problems!: ProblemManager;
    @inject(FileService) private readonly files!: FileService;

    onStart(): void {
        monaco.languages.registerCompletionItemProvider('yaml', {
            triggerCharacters: [' '],
            provideCompletionItems: async (model, position, { triggerCharacter }) => {
                const before = model.getLineContent(position.lineNumber).slice(0, position.column - 1);
                return {
                    suggestions: isTest(model) && (!triggerCharacter || before.trim()) ? await this.complete(model, position, before) : []
                };
            }
        });
        monaco.editor.onDidCreateModel(model => this.watch(model));
    }

    private async complete(
        model: Model,
        { lineNumber, column }: monaco.Position,
        before: string
    ): Promise<monaco.languages.CompletionItem[]> {
        const folder = await this.files.resolve(new URI(model.uri.toString()).parent).catch(() => undefined);
        const images = folder?.children?.map(({ name }) => name).filter(name => /\.png$/i.test(name)) ?? [];
        return completionsAfter(before, images).map(({ label, text, description, replaces }, index) => ({
            label, insertText: text, detail: description, sortText: String(index).padStart(4, '0'), filterText: label.replace('- ', ''),
            kind: description ? monaco.languages.CompletionItemKind.Property : monaco.languages.CompletionItemKind.Value,
            range: new monaco.Range(lineNumber, column - replaces, lineNumber, column),
            command: description ? { id: 'editor.action.triggerSuggest', title: '' } : undefined
        }));
    }

    private watch(model: Model): void {
        const uri = new URI(model.uri.toString());
        let timer: number | undefined;
        const check = async (): Promise<void> => {
            const mistakes = !model.isDisposed() && isTest(model) ? await this.connection.service.check(model.getValue()) : [];
            this.problems.setMarkers(uri, OWNER, model.isDisposed() ? [] : mistakes.map(({ line, message }) => {
                const text = model.getLineContent(Math.min(line, model.getLineCount()));
                const [start, end] = [Math.max(0, text.search(/\S/)), text.length].map(character => ({ line: line - 1, character }));
                return { message, range: { start, end }, severity: DiagnosticSeverity.Error, source: 'UI test' };
            }));
        };
        const checkSoon = (): void => {
            window.clearTimeout(timer);
            timer = window.setTimeout(check, CHECK_AFTER_MS);
        };
        if (/\.ya?ml$/i.test(model.uri.path)) {
            [model.onDidChangeContent, model.onDidChangeLanguage, model.onWillDispose].forEach(event => event.call(model, checkSoon));
            checkSoon();
        }
    }
}
