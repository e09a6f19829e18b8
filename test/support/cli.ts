import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { until } from './until';

export const BOARDSIDE = resolve(__dirname, '../../cli/bin/boardside.js');

/** Starts the built command. Its output so far is in `stdout` and `stderr`. */
export function startCli(args: string[], env: NodeJS.ProcessEnv = {}, command = [process.execPath, BOARDSIDE]) {
    const child = spawn(command[0], [...command.slice(1), ...args], { env: { ...process.env, ...env } });
    const kill = () => child.kill();
    process.on('exit', kill);
    const run = {
        child,
        stdout: '',
        stderr: '',
        ended: once(child, 'close').then(([code]) => {
            process.off('exit', kill);
            return { code, stdout: run.stdout, stderr: run.stderr };
        }),
        stop(signal: NodeJS.Signals = 'SIGTERM') {
            child.kill(signal);
            return run.ended;
        }
    };
    child.stdout.setEncoding('utf8').on('data', text => run.stdout += text);
    child.stderr.setEncoding('utf8').on('data', text => run.stderr += text);
    return run;
}

/** `boardside serve` on a free port, with a home and settings of its own, once it is ready. */
export async function startServer(args: string[] = [], env: NodeJS.ProcessEnv = {}, command?: string[]) {
    const config = mkdtempSync(join(tmpdir(), 'boardside-config-'));
    const run = startCli(['serve', '--port', '0', ...args], { HOME: config, THEIA_CONFIG_DIR: config, ...env }, command);
    void run.ended.then(() => rmSync(config, { recursive: true, force: true, maxRetries: 5 }));
    return Object.assign(run, { url: await printedUrl(run) });
}

export async function printedUrl(run: ReturnType<typeof startCli>, timeoutMs = 60_000): Promise<string> {
    const find = () => /^Boardside is ready at (\S+)\n/.exec(run.stdout)?.[1];
    await until(() => find() ?? run.child.exitCode !== null, timeoutMs);
    return find() ?? assert.fail(`It did not start:\n${run.stdout}${run.stderr}`);
}

export function runCli(args: string[], input: string | Buffer = '') {
    const run = startCli(args);
    run.child.stdin.on('error', () => undefined).end(input);
    return run.ended;
}

export const jsonEvents = (text: string) => text.split('\n').slice(0, -1).map(line => JSON.parse(line));
