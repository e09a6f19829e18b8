import { CancellationToken, Disposable, DisposableCollection } from '@theia/core/lib/common';
import * as monaco from '@theia/monaco-editor-core';
import type * as lsp from 'vscode-languageserver-protocol';
import { ClangdService, Refusal } from '../../common/clangd/clangd-protocol';
import { asLocation, asRange, asSignatureHelp, asSuggestion, asSymbol, asTextEdit, asWorkspaceEdit } from './conversions';
import { SOURCES } from './open-documents';

type Model = monaco.editor.ITextModel;
type Token = monaco.CancellationToken;

const at = ({ lineNumber, column }: monaco.Position): object => ({ position: { line: lineNumber - 1, character: column - 1 } });

export function registerLanguageFeatures(clangd: ClangdService, capabilities: lsp.ServerCapabilities): Disposable {
    const send = <T>(method: string, model: Model, params: object, token: Token): Promise<T | Refusal | undefined> => {
        const textDocument = { uri: model.uri.toString() };
        return clangd.request(`textDocument/${method}`, { textDocument, ...params }, token as CancellationToken) as Promise<T>;
    };
    const ask = async <T extends object>(...request: Parameters<typeof send>): Promise<T | undefined> => {
        const answer = await send<T>(...request);
        return !answer || 'refusal' in answer ? undefined : answer;
    };
    const places = (method: string) => async (model: Model, position: monaco.Position, token: Token, params = {}) =>
        (await ask<lsp.Location[]>(method, model, { ...at(position), ...params }, token))?.map(asLocation);
    const { languages } = monaco;

    return new DisposableCollection(
        languages.registerDefinitionProvider(SOURCES, { provideDefinition: places('definition') }),
        languages.registerDeclarationProvider(SOURCES, { provideDeclaration: places('declaration') }),
        languages.registerTypeDefinitionProvider(SOURCES, { provideTypeDefinition: places('typeDefinition') }),
        languages.registerReferenceProvider(SOURCES, {
            provideReferences: (model, position, context, token) => places('references')(model, position, token, { context })
        }),
        languages.registerCompletionItemProvider(SOURCES, {
            triggerCharacters: capabilities.completionProvider?.triggerCharacters,
            async provideCompletionItems(model, position, { triggerKind, triggerCharacter }, token) {
                const context = { triggerKind: triggerKind + 1, triggerCharacter };
                const list = await ask<lsp.CompletionList>('completion', model, { ...at(position), context }, token);
                return list && { suggestions: list.items.map(asSuggestion), incomplete: list.isIncomplete };
            }
        }),
        languages.registerHoverProvider(SOURCES, {
            async provideHover(model, position, token) {
                const hover = await ask<lsp.Hover>('hover', model, at(position), token);
                return hover && { contents: [hover.contents as lsp.MarkupContent], range: hover.range && asRange(hover.range) };
            }
        }),
        languages.registerSignatureHelpProvider(SOURCES, {
            signatureHelpTriggerCharacters: capabilities.signatureHelpProvider?.triggerCharacters,
            async provideSignatureHelp(model, position, token) {
                const help = await ask<lsp.SignatureHelp>('signatureHelp', model, at(position), token);
                return help && { value: asSignatureHelp(help), dispose: () => undefined };
            }
        }),
        languages.registerDocumentSymbolProvider(SOURCES, {
            provideDocumentSymbols: async (model, token) =>
                (await ask<lsp.DocumentSymbol[]>('documentSymbol', model, {}, token))?.map(asSymbol)
        }),
        languages.registerDocumentFormattingEditProvider(SOURCES, {
            displayName: 'clangd',
            provideDocumentFormattingEdits: async (model, options, token) =>
                (await ask<lsp.TextEdit[]>('formatting', model, { options }, token))?.map(asTextEdit)
        }),
        languages.registerRenameProvider(SOURCES, {
            async provideRenameEdits(model, position, newName, token) {
                const answer = await send<lsp.WorkspaceEdit>('rename', model, { ...at(position), newName }, token);
                return answer && ('refusal' in answer ? { edits: [], rejectReason: answer.refusal } : asWorkspaceEdit(answer));
            }
        })
    );
}
