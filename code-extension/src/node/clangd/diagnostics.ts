import type { Diagnostic, PublishDiagnosticsParams } from 'vscode-languageserver-protocol';
import { isHeader } from '../../common/clangd/clangd-protocol';

/** Clang's complaints about the command line, which was written for GCC. It parses the file all the same. */
const ABOUT_FLAGS = /^(drv_|(-W)?(unknown-warning-option|unused-command-line-argument|ignored-optimization-argument)$)/;

/** Without the build's include paths and target, these are no fault of the code, and neither is most of what follows from them. */
const FROM_GUESSED_FLAGS = /^(pp_file_not_found|asm_)/;

/** clangd 14 says so of whatever a header offers to other files. */
const UNUSED = /^-Wunused-(function|const-variable)$/;

export function trustworthy({ uri, diagnostics }: PublishDiagnosticsParams, hasDatabase: boolean): Diagnostic[] {
    if (!hasDatabase && diagnostics.some(({ code }) => FROM_GUESSED_FLAGS.test(String(code)))) {
        return [];
    }
    return diagnostics.filter(({ code }) => !ABOUT_FLAGS.test(String(code)) && !(isHeader(uri) && UNUSED.test(String(code))));
}
