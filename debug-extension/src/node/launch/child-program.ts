import { ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { basename } from 'node:path';

const KEPT_CHARACTERS = 4000;
const KEPT_LINES = 12;
const PATIENCE_MS = 2000;

/** A program that we start, and that never outlives us. */
export class ChildProgram {
    readonly child: ChildProcessWithoutNullStreams;
    /** Resolves to a message that says how it ended, with its last words. */
    readonly ended: Promise<string>;
    private tail = '';
    private alive = true;

    constructor(path: string, args: readonly string[], cwd: string, env: Record<string, string> = {}) {
        // In a group of its own, so that a wrapper script's children end with it.
        this.child = spawn(path, args, { cwd, env: { ...process.env, ...env }, detached: process.platform !== 'win32', windowsHide: true });
        this.child.stdin.on('error', () => undefined);
        const kill = (): void => this.signal('SIGKILL');
        process.on('exit', kill);
        this.child.on('exit', kill);
        this.child.on('error', error => this.remember(error.message));
        this.ended = new Promise(resolve => this.child.on('close', (code, signal) => {
            this.alive = false;
            process.off('exit', kill);
            resolve(`${basename(path)} ended with ${signal ? `the signal ${signal}` : `exit code ${code}`}.${this.lastWords}`);
        }));
    }

    /** For a program that does not end with its input. A shell waits for the pipe from us to close, which even SIGKILL does. */
    endWithUs(): void {
        if (process.platform !== 'win32' && this.child.pid !== undefined) {
            const guard = spawn('/bin/sh', ['-c', 'read -r line || kill -s TERM -- "-$0"', String(this.child.pid)], {
                stdio: ['pipe', 'ignore', 'ignore'],
                detached: true
            });
            guard.on('error', () => undefined).stdin.on('error', () => undefined);
            void this.ended.then(() => guard.stdin.end('ended\n'));
        }
    }

    get lastWords(): string {
        const lines = this.tail.split(/[\r\n]+/).filter(line => line.trim());
        // A long list can follow the line that names the cause.
        const cause = lines.slice(0, -KEPT_LINES).findLast(line => /^error/i.test(line));
        return lines.length > 0 ? ` Its last lines:\n${[...cause ? [cause, '…'] : [], ...lines.slice(-KEPT_LINES)].join('\n')}` : '';
    }

    remember(output: string): void {
        this.tail = (this.tail + output).slice(-KEPT_CHARACTERS);
    }

    async stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<void> {
        this.signal(signal);
        const timer = setTimeout(() => this.signal('SIGKILL'), PATIENCE_MS);
        await this.ended;
        clearTimeout(timer);
    }

    private signal(signal: NodeJS.Signals): void {
        const { pid } = this.child;
        try {
            if (pid !== undefined && this.alive) {
                process.kill(process.platform === 'win32' ? pid : -pid, signal);
            }
        } catch {
            // It has ended already.
        }
    }
}
