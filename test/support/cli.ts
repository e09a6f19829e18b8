import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';

export const BOARDSIDE = resolve(__dirname, '../../cli/bin/boardside.js');

/** Starts the built command. Its output so far is in `stdout` and `stderr`. */
export function startCli(args: string[], env: NodeJS.ProcessEnv = {}) {
    const child = spawn(process.execPath, [BOARDSIDE, ...args], { env: { ...process.env, ...env } });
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

export function runCli(args: string[], input: string | Buffer = '') {
    const run = startCli(args);
    run.child.stdin.on('error', () => undefined).end(input);
    return run.ended;
}

export const jsonEvents = (text: string) => text.split('\n').slice(0, -1).map(line => JSON.parse(line));
