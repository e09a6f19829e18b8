import * as monaco from '@theia/monaco-editor-core';
import type * as lsp from 'vscode-languageserver-protocol';

/** In the protocol's order, from 1. Monaco numbers them differently. */
const COMPLETION_KINDS = [
    'Text', 'Method', 'Function', 'Constructor', 'Field', 'Variable', 'Class', 'Interface', 'Module', 'Property', 'Unit', 'Value', 'Enum',
    'Keyword', 'Snippet', 'Color', 'File', 'Reference', 'Folder', 'EnumMember', 'Constant', 'Struct', 'Event', 'Operator', 'TypeParameter'
] as const;

const SNIPPET_FORMAT: lsp.InsertTextFormat = 2;

export const asRange = ({ start, end }: lsp.Range): monaco.Range =>
    new monaco.Range(start.line + 1, start.character + 1, end.line + 1, end.character + 1);

export const asLocation = ({ uri, range }: lsp.Location): monaco.languages.Location =>
    ({ uri: monaco.Uri.parse(uri), range: asRange(range) });

export const asTextEdit = ({ range, newText }: lsp.TextEdit): monaco.languages.TextEdit => ({ range: asRange(range), text: newText });

export const asWorkspaceEdit = ({ changes = {} }: lsp.WorkspaceEdit): monaco.languages.WorkspaceEdit => ({
    edits: Object.entries(changes).flatMap(([uri, edits]) =>
        edits.map(edit => ({ resource: monaco.Uri.parse(uri), textEdit: asTextEdit(edit), versionId: undefined })))
});

export const asSymbol = (symbol: lsp.DocumentSymbol): monaco.languages.DocumentSymbol => ({
    name: symbol.name,
    // Theia's outline would run the type into the name.
    detail: '',
    kind: symbol.kind - 1,
    tags: [],
    range: asRange(symbol.range),
    selectionRange: asRange(symbol.selectionRange),
    children: symbol.children?.map(asSymbol)
});

/** Both language services give every item an edit. */
export function asSuggestion(item: lsp.CompletionItem): monaco.languages.CompletionItem {
    const { CompletionItemKind, CompletionItemInsertTextRule } = monaco.languages;
    const { range, text } = asTextEdit(item.textEdit as lsp.TextEdit);
    return {
        // clangd keeps the first column for a mark.
        label: item.label.trimStart(),
        kind: CompletionItemKind[COMPLETION_KINDS[(item.kind ?? 1) - 1] ?? 'Text'],
        detail: item.detail,
        documentation: item.documentation,
        sortText: item.sortText,
        filterText: item.filterText,
        range,
        insertText: text,
        insertTextRules: item.insertTextFormat === SNIPPET_FORMAT ? CompletionItemInsertTextRule.InsertAsSnippet : undefined,
        additionalTextEdits: item.additionalTextEdits?.map(asTextEdit)
    };
}

export const asSignatureHelp = (help: lsp.SignatureHelp): monaco.languages.SignatureHelp => ({
    signatures: help.signatures.map(({ label, documentation, parameters = [] }) => ({ label, documentation, parameters })),
    activeSignature: help.activeSignature ?? 0,
    activeParameter: help.activeParameter ?? 0
});
