import { FrontendApplicationContribution } from '@theia/core/lib/browser';
import { JsonSchemaDataStore, JsonSchemaStore } from '@theia/core/lib/browser/json-schema-store';
import { URI } from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import { ProblemManager } from '@theia/markers/lib/browser';
import * as monaco from '@theia/monaco-editor-core';
import { ClientCapabilities, JSONDocument, TextDocument, getLanguageService } from 'vscode-json-languageservice';
import { asSuggestion } from '../clangd/conversions';

const LANGUAGES = ['json', 'jsonc'];
const OWNER = 'boardside-json';
/** It runs in the page, at every key. */
const MAX_CHARACTERS = 2 ** 19;
const CHECK_AFTER_MS = 300;

type Model = monaco.editor.ITextModel;

const toPosition = ({ lineNumber, column }: monaco.Position): { line: number; character: number } =>
    ({ line: lineNumber - 1, character: column - 1 });

/** Completion, snippets, hovers and errors in the IDE's own JSON files. No schema is fetched from the network. */
@injectable()
export class JsonContribution implements FrontendApplicationContribution {
    @inject(JsonSchemaStore) private readonly associations!: JsonSchemaStore;
    @inject(JsonSchemaDataStore) private readonly schemas!: JsonSchemaDataStore;
    @inject(ProblemManager) private readonly problems!: ProblemManager;

    private readonly service = getLanguageService({
        clientCapabilities: ClientCapabilities.LATEST,
        schemaRequestService: async uri => this.schemas.getSchema(new URI(uri)) || '{}'
    });

    onStart(): void {
        void this.associations.schemas.then(all => {
            const schemas = all
                .filter(({ url }) => !/^https?:/.test(url))
                .map(({ url, fileMatch }) => ({ uri: url, fileMatch: [fileMatch].flat() }));
            this.service.configure({ allowComments: true, schemas });
            this.checkAll();
        });
        this.schemas.onDidSchemaUpdate(uri => this.service.resetSchema(uri.toString()) && this.checkAll());
        monaco.languages.registerCompletionItemProvider(LANGUAGES, {
            triggerCharacters: ['"', ':'],
            provideCompletionItems: async (model, position) => {
                const parsed = this.parse(model);
                const list = parsed && await this.service.doComplete(parsed[0], toPosition(position), parsed[1]);
                return { suggestions: list?.items.map(asSuggestion) ?? [] };
            }
        });
        monaco.languages.registerHoverProvider(LANGUAGES, {
            provideHover: async (model, position) => {
                const parsed = this.parse(model);
                const hover = parsed && await this.service.doHover(parsed[0], toPosition(position), parsed[1]);
                return hover && { contents: (hover.contents as string[]).map(value => ({ value })) };
            }
        });
        monaco.editor.onDidCreateModel(model => this.watch(model));
    }

    private watch(model: Model): void {
        let timer: number | undefined;
        const checkSoon = (): void => {
            window.clearTimeout(timer);
            timer = LANGUAGES.includes(model.getLanguageId()) ? window.setTimeout(() => this.check(model), CHECK_AFTER_MS) : undefined;
        };
        [model.onDidChangeContent, model.onDidChangeLanguage, model.onDidChangeAttached].forEach(event => event.call(model, checkSoon));
        model.onWillDispose(() => timer && this.problems.setMarkers(new URI(model.uri.toString()), OWNER, []));
    }

    private checkAll(): void {
        monaco.editor.getModels().filter(model => LANGUAGES.includes(model.getLanguageId())).forEach(model => this.check(model));
    }

    /** Theia keeps every settings file open behind the scenes. Only those in an editor are checked. */
    private async check(model: Model): Promise<void> {
        const parsed = !model.isDisposed() && model.isAttachedToEditor() ? this.parse(model) : undefined;
        const leniency = parsed?.[0].languageId === 'jsonc' ? { comments: 'ignore', trailingCommas: 'ignore' } as const : undefined;
        this.problems.setMarkers(new URI(model.uri.toString()), OWNER, parsed ? await this.service.doValidation(...parsed, leniency) : []);
    }

    private parse(model: Model): [TextDocument, JSONDocument] | undefined {
        if (model.getValueLength() > MAX_CHARACTERS) {
            return undefined;
        }
        const document = TextDocument.create(model.uri.toString(), model.getLanguageId(), model.getVersionId(), model.getValue());
        return [document, this.service.parseJSONDocument(document)];
    }
}
