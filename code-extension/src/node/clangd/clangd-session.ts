import { CancellationToken } from '@theia/core/lib/common/cancellation';
import { FileUri } from '@theia/core/lib/common/file-uri';
import { createHash, randomUUID } from 'node:crypto';
import { mkdir, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { ErrorCodes, PublishDiagnosticsNotification, ResponseError } from 'vscode-languageserver-protocol';
import { ClangdClient, ClangdOptions, ClangdService, DATABASE_NAME } from '../../common/clangd/clangd-protocol';
import { ClangdProcess, Ending } from './clangd-process';
import { CompileCommands, Database, findDatabases, mergeDatabases } from './compile-commands';
import { trustworthy } from './diagnostics';

const MAX_CRASHES = 3;
const CRASH_MEMORY_MS = 3 * 60_000;

const MIN_POLL_MS = 1000;
const MAX_POLL_MS = 15_000;
/** A large workspace is searched less often. */
const REST_PER_SEARCH = 50;

/** The compilers that clangd may run to learn their target and system headers. */
const DRIVERS = ['*gcc*', '*g++*', 'cc', 'c++'].map(name => `**/${name}`).join(',');

/** The user's arguments replace ours, because clangd 14 refuses an option that is given twice. */
function argumentsFor(options: ClangdOptions, databaseFolder: string | undefined): string[] {
    // It is killed when its window closes, which would leave its precompiled headers on the disk.
    const own = [`--query-driver=${DRIVERS}`, '--log=error', '--pch-storage=memory',
        ...databaseFolder ? [`--compile-commands-dir=${databaseFolder}`] : []];
    const name = (argument: string): string => argument.replace(/^-+|=.*/g, '');
    return [...own.filter(argument => !options.arguments.map(name).includes(name(argument))), ...options.arguments];
}

/** The clangd of one window. */
export class ClangdSession implements ClangdService {
    private options?: ClangdOptions;
    private commands?: CompileCommands & { readonly databases: Database[] };
    private poll?: NodeJS.Timeout;
    private process?: ClangdProcess;
    private crashes: number[] = [];
    private queue = Promise.resolve();

    /** The merged compile commands and clangd's index go to `storage`, to keep them out of the workspace. */
    constructor(private readonly client: ClangdClient, private readonly storage: Promise<string>) { }

    start(options: ClangdOptions): Promise<void> {
        void this.stop();
        this.options = options;
        return this.refresh();
    }

    async stop(): Promise<void> {
        this.options = this.commands = undefined;
        this.crashes = [];
        clearTimeout(this.poll);
        this.endProcess();
    }

    refresh(): Promise<void> {
        return this.queue = this.queue.then(() => this.update()).catch(error => {
            void this.stop();
            this.client.notifyStatus({ kind: 'crashed', detail: error.message });
        });
    }

    async request(method: string, params: object, token: CancellationToken): Promise<unknown> {
        try {
            return await this.process?.connection.sendRequest(method, params, token);
        } catch (error) {
            // Under this code clangd explains a refusal, such as that of a rename. The rest is cancellation, or a restart.
            return error instanceof ResponseError && error.code === ErrorCodes.UnknownErrorCode ? { refusal: error.message } : undefined;
        }
    }

    async notifyServer(method: string, params: object): Promise<void> {
        try {
            await this.process?.connection.sendNotification(method, params);
        } catch {
            // The process has just ended, and its successor will be told everything.
        }
    }

    private async update(): Promise<void> {
        const { options } = this;
        if (!options) {
            return;
        }
        const roots = options.roots.map(root => FileUri.fsPath(root));
        const databases = await this.search(roots, options.compileCommands);
        if (isDeepStrictEqual(databases, this.commands?.databases)) {
            return;
        }
        const commands = { ...await mergeDatabases(databases), databases };
        const changed = !this.commands || commands.json !== this.commands.json;
        const folder = changed && commands.json ? await this.store(roots, commands.json) : undefined;
        if (options !== this.options) {
            return;
        }
        this.commands = commands;
        if (changed) {
            await this.launch(options, argumentsFor(options, folder), roots[0]);
        } else if (this.process) {
            this.client.notifyStatus(commands.status);
        }
    }

    /** And again later. The file watcher is not enough: it misses folders that a build makes in quick succession. */
    private async search(roots: string[], setting: string): Promise<Database[]> {
        const start = performance.now();
        const databases = await findDatabases(roots, setting);
        const rest = Math.min(MAX_POLL_MS, (performance.now() - start) * REST_PER_SEARCH);
        clearTimeout(this.poll);
        this.poll = setTimeout(() => this.refresh(), Math.max(MIN_POLL_MS, rest)).unref();
        return databases;
    }

    private async store(roots: string[], json: string): Promise<string> {
        const folder = join(await this.storage, createHash('sha256').update(roots.join('\n')).digest('hex').slice(0, 16));
        await mkdir(folder, { recursive: true });
        // The clangd of another window may be reading it.
        const draft = join(folder, randomUUID());
        await writeFile(draft, json);
        await rename(draft, join(folder, DATABASE_NAME));
        return folder;
    }

    private async launch(options: ClangdOptions, args: string[], cwd: string | undefined): Promise<void> {
        this.endProcess();
        const { json, status } = this.commands!;
        const process = this.process = new ClangdProcess(options.path, args, cwd, text => this.client.notifyLog(text));
        process.connection.onNotification(PublishDiagnosticsNotification.type, params => {
            if (process === this.process) {
                this.client.notifyDiagnostics({ uri: params.uri, diagnostics: trustworthy(params, json !== undefined) });
            }
        });
        void process.ended.then(ending => process === this.process && this.recover(options, ending));
        const capabilities = await process.initialize(options.roots[0]);
        if (capabilities && process === this.process) {
            this.client.notifyStarted(capabilities);
            this.client.notifyStatus(status);
        }
    }

    private recover(options: ClangdOptions, { spawned, reason }: Ending): void {
        this.endProcess();
        this.crashes = [...this.crashes.filter(time => Date.now() - time < CRASH_MEMORY_MS), Date.now()];
        if (spawned && this.crashes.length < MAX_CRASHES) {
            this.commands = undefined;
            void this.refresh();
        } else {
            void this.stop();
            this.client.notifyStatus(spawned ? { kind: 'crashed', detail: reason } : { kind: 'missing', detail: options.path });
        }
    }

    private endProcess(): void {
        if (this.process) {
            this.process.kill();
            this.process = undefined;
            this.client.notifyStopped();
        }
    }
}
