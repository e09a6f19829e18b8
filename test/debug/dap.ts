import assert from 'node:assert/strict';
import { ChildProcess, execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { DebugClient } from '@vscode/debugadapter-testsupport';
import { BOARDSIDE } from '../support/cli';
import { until } from '../support/until';

/** `boardside dap`, driven by the protocol's own test client. */
export class Dap {
    readonly events: { event: string; body }[] = [];
    /** The last stop, with the frames of its thread. */
    stop;
    private readonly client: DebugClient;
    private stopsSeen = 0;
    private readonly childProcesses = new Set<number>();

    constructor(env: NodeJS.ProcessEnv = {}) {
        this.client = new DebugClient(BOARDSIDE, 'dap', 'boardside', { env: { ...process.env, ...env } });
        const emit = this.client.emit.bind(this.client);
        this.client.emit = (name, message) => (this.events.push(message), emit(name, message));
    }

    get process(): ChildProcess {
        return this.client['_adapterProcess'];
    }

    get output(): string {
        return this.all('output').map(({ output }) => output).join('');
    }

    /** Stops that `nextStop` has not taken yet. */
    get unseenStops() {
        return this.all('stopped').slice(this.stopsSeen);
    }

    all(name: string) {
        return this.events.filter(({ event }) => event === name).map(({ body }) => body ?? {});
    }

    async send(command: string, args: object = {}) {
        return (await this.client.send(command, args)).body;
    }

    /** Up to the response to launch or attach. */
    async open(configuration) {
        await this.client.start();
        await this.send('initialize', { adapterID: 'boardside', supportsProgressReporting: true, supportsInvalidatedEvent: true });
        await this.send(configuration.request ?? 'launch', { type: 'boardside', ...configuration });
        this.noteChildren();
    }

    async start(configuration, configure: () => unknown = () => undefined) {
        await this.open(configuration);
        await until(() => this.all('initialized').length);
        await configure();
        await this.send('configurationDone');
    }

    async startToStop(configuration, configure?: () => unknown) {
        await this.start(configuration, configure);
        return this.nextStop();
    }

    async nextStop() {
        const stop = await until(() => this.unseenStops[0], 20_000).catch(() => assert.fail(`It did not stop.\n${this.output}`));
        this.stopsSeen++;
        const frames = await this.stack(stop.threadId);
        return this.stop = { ...stop, frames, function: frames[0].name, at: { path: frames[0].source?.path, line: frames[0].line } };
    }

    /** Sends a request that ends in a stop, such as `next`. */
    async go(command = 'continue', args = {}) {
        await this.send(command, { threadId: this.stop?.threadId ?? 1, ...args });
        return this.nextStop();
    }

    async run() {
        await this.send('continue', { threadId: this.stop.threadId });
    }

    /** Resolves to what became of each. */
    async breakAt(...wanted: { path: string; line: number }[]) {
        return (await this.send('setBreakpoints', { source: { path: wanted[0].path }, breakpoints: wanted })).breakpoints;
    }

    async clearBreakpoints(path: string) {
        await this.send('setBreakpoints', { source: { path }, breakpoints: [] });
    }

    async runTo(place: { path: string; line: number }) {
        await this.breakAt(place);
        assert.deepEqual((await this.go()).at, place);
        await this.clearBreakpoints(place.path);
    }

    async stack(threadId: number) {
        return (await this.send('stackTrace', { threadId })).stackFrames;
    }

    async threads() {
        return (await this.send('threads')).threads;
    }

    async value(expression: string, frame = this.stop?.frames[0]): Promise<string> {
        return (await this.send('evaluate', { expression, frameId: frame?.id, context: 'watch' })).result;
    }

    /** As typed into the console, which also works while the target runs. */
    async type(expression: string, frame?): Promise<string> {
        return (await this.send('evaluate', { expression, frameId: frame?.id, context: 'repl' })).result;
    }

    async scope(name: string, frame = this.stop.frames[0]) {
        return (await this.send('scopes', { frameId: frame.id })).scopes.find(scope => scope.name === name);
    }

    /** By name. */
    async children({ variablesReference }, args = {}) {
        const { variables } = await this.send('variables', { variablesReference, ...args });
        return Object.fromEntries(variables.map(variable => [variable.name, variable]));
    }

    /** Their values by name. */
    async valuesIn(parent, args = {}) {
        return Object.fromEntries(Object.values(await this.children(await parent, args)).map(({ name, value }) => [name, value]));
    }

    async prints(text: RegExp) {
        await until(() => text.test(this.output), 20_000).catch(() => assert.match(this.output, text));
    }

    ends() {
        return until(() => this.all('terminated').length);
    }

    /** Also checks that GDB and the server have gone with it. */
    async close(args = {}) {
        const adapter = this.process;
        if (adapter && adapter.exitCode === null && adapter.signalCode === null) {
            this.noteChildren();
            const exited = once(adapter, 'exit');
            await this.send('disconnect', args);
            await exited;
        }
        await until(() => [...this.childProcesses].every(pid => !isAlive(pid)), 5000);
    }

    private noteChildren() {
        const table = execFileSync('ps', ['-A', '-o', 'pid=,ppid='], { encoding: 'utf8' });
        for (const [, pid] of table.matchAll(new RegExp(`^ *(\\d+) +${this.process.pid}$`, 'gm'))) {
            this.childProcesses.add(Number(pid));
        }
    }
}

export function isAlive(pid: number) {
    try {
        return !execFileSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' }).includes('Z');
    } catch {
        return false;
    }
}

/** Makes adapters and whatever else has `stop`, and ends them after each test. */
export function useAdapters() {
    const cleanups: (() => unknown)[] = [];
    afterEach(async () => {
        for (const cleanup of cleanups.splice(0).reverse()) {
            await cleanup();
        }
    });
    return {
        adapter(env?: NodeJS.ProcessEnv) {
            const dap = new Dap(env);
            cleanups.push(() => dap.close());
            return dap;
        },
        stopLater<T extends { stop(): unknown }>(thing: T) {
            cleanups.push(() => thing.stop());
            return thing;
        }
    };
}

export const inQemu = ({ elf }: { elf: string }, more = {}) => ({ servertype: 'qemu', machine: 'mps2-an385', executable: elf, ...more });
