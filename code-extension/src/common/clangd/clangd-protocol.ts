import type { CancellationToken } from '@theia/core/lib/common/cancellation';
import type { PublishDiagnosticsParams, ServerCapabilities } from 'vscode-languageserver-protocol';

export const CLANGD_PATH = '/services/boardside/clangd';

export const DATABASE_NAME = 'compile_commands.json';

export const isHeader = (uri: string): boolean => /\.h(h|pp|xx)?$/.test(uri);

export interface ClangdOptions {
    /** The URIs of the workspace's folders. */
    readonly roots: string[];
    readonly path: string;
    readonly arguments: string[];
    /** A file or its folder. When empty, the roots are searched. */
    readonly compileCommands: string;
}

export interface ClangdStatus {
    readonly kind: 'ready' | 'missing' | 'crashed' | 'noDatabase' | 'wrongDatabasePath' | 'badDatabase';
    /** The files in use, or what went wrong. */
    readonly detail: string;
}

/** Why clangd will not do what it was asked. */
export interface Refusal {
    readonly refusal: string;
}

export interface ClangdService {
    /** Replaces the clangd that is running. */
    start(options: ClangdOptions): Promise<void>;
    stop(): Promise<void>;
    /** Looks for compile commands at once, and restarts clangd if they have changed. */
    refresh(): Promise<void>;
    /** Resolves to the answer, to a `Refusal`, or to nothing when clangd is not there to answer. */
    request(method: string, params: object, token: CancellationToken): Promise<unknown>;
    notifyServer(method: string, params: object): void;
}

export interface ClangdClient {
    /** The new process knows of no open document. */
    notifyStarted(capabilities: ServerCapabilities): void;
    notifyStopped(): void;
    notifyStatus(status: ClangdStatus): void;
    notifyDiagnostics(params: PublishDiagnosticsParams): void;
    notifyLog(text: string): void;
}
