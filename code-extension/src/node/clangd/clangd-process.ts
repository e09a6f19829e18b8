import { ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import {
    ClientCapabilities, InitializeRequest, InitializedNotification, ProtocolConnection, ServerCapabilities, createProtocolConnection
} from 'vscode-languageserver-protocol/node';

const CAPABILITIES: ClientCapabilities = {
    textDocument: {
        completion: { completionItem: { snippetSupport: true, documentationFormat: ['markdown'] }, contextSupport: true },
        hover: { contentFormat: ['markdown'] },
        signatureHelp: { signatureInformation: { parameterInformation: { labelOffsetSupport: true } } },
        documentSymbol: { hierarchicalDocumentSymbolSupport: true },
        // The second is an extension of clangd's, which the protocol's type lacks.
        publishDiagnostics: { relatedInformation: true, ...{ codeActionsInline: true } }
    }
};

const START_TIMEOUT_MS = 30_000;
const MAX_REASON_LENGTH = 300;

export interface Ending {
    /** Whether there was a program to run at all. */
    readonly spawned: boolean;
    readonly reason: string;
}

/** One run of clangd. It ends by itself when its input closes, so it cannot outlive the backend. */
export class ClangdProcess {
    readonly connection: ProtocolConnection;
    readonly ended: Promise<Ending>;
    private readonly child: ChildProcessWithoutNullStreams;

    constructor(program: string, args: string[], cwd: string | undefined, log: (text: string) => void) {
        this.child = spawn(program, args, { cwd, windowsHide: true });
        let logStart = '';
        this.child.stderr.setEncoding('utf8').on('data', (text: string) => {
            logStart = (logStart + text).slice(0, MAX_REASON_LENGTH);
            log(text);
        });
        this.connection = createProtocolConnection(this.child.stdout, this.child.stdin);
        this.connection.listen();
        this.ended = new Promise<Ending>(resolve => {
            this.child.on('error', error => resolve({ spawned: false, reason: error.message }));
            this.child.on('close', (code, signal) =>
                resolve({ spawned: true, reason: signal ?? `exit code ${code}${logStart && `: ${logStart.split('\n')[0]}`}` }));
        }).finally(() => this.connection.dispose());
    }

    /** Resolves to nothing if the process ends first. */
    async initialize(rootUri: string | undefined): Promise<ServerCapabilities | undefined> {
        const timeout = setTimeout(() => this.kill(), START_TIMEOUT_MS);
        try {
            const params = { processId: process.pid, rootUri: rootUri ?? null, capabilities: CAPABILITIES };
            const { capabilities } = await this.connection.sendRequest(InitializeRequest.type, params);
            await this.connection.sendNotification(InitializedNotification.type, {});
            return capabilities;
        } catch {
            this.kill();
            return undefined;
        } finally {
            clearTimeout(timeout);
        }
    }

    /** Asked politely, clangd first finishes what it is parsing. It has nothing to lose: its index is written file by file. */
    kill(): void {
        this.child.kill('SIGKILL');
        this.connection.dispose();
    }
}
