import { Disposable, URI } from '@theia/core/lib/common';
import { ProblemManager } from '@theia/markers/lib/browser';
import * as monaco from '@theia/monaco-editor-core';
import type { CodeAction, Diagnostic } from 'vscode-languageserver-protocol';
import { asRange, asWorkspaceEdit } from './conversions';
import { SOURCES } from './open-documents';

/** clangd sends the fixes along with each problem. */
export function registerQuickFixes(problems: ProblemManager, owner: string): Disposable {
    return monaco.languages.registerCodeActionProvider(SOURCES, {
        provideCodeActions: (model, range) => ({
            actions: problems.findMarkers({ owner, uri: new URI(model.uri.toString()) })
                .filter(({ data }) => monaco.Range.areIntersectingOrTouching(asRange(data.range), range))
                .flatMap(({ data }) => (data as Diagnostic & { codeActions?: CodeAction[] }).codeActions ?? [])
                .map(({ title, edit = {} }) => ({ title, kind: 'quickfix', edit: asWorkspaceEdit(edit) })),
            dispose: () => undefined
        })
    });
}
