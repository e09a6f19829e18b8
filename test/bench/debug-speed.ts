import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { DebugClient } from '@vscode/debugadapter-testsupport';
import { GDB_PROGRAMS, findProgram } from '../../debug-extension/src/node/launch/programs';
import { freePorts } from '../../debug-extension/src/node/remote/loopback';
import { buildValues } from '../debug/firmware/build';
import { BOARDSIDE } from '../support/cli';
import { Result, median, timeRatio } from './result';

const RUNS = 11;
const STEPS = 200;

interface Debugger {
    launchedAt: number;
    /** Resolves to the line that it stopped at. */
    step(): Promise<number>;
    stop(): Promise<unknown>;
}

async function boardside(executable: string): Promise<Debugger> {
    const client = new DebugClient(BOARDSIDE, 'dap', 'boardside');
    const send = async (command: string, args = {}) => (await client.send(command, args)).body;
    const untilStopped = async (command: string) =>
        (await Promise.all([once(client, 'stopped'), send(command, { threadId: 1 })]))[0][0].body;
    await client.start();
    await send('initialize', { adapterID: 'boardside' });
    const launchedAt = performance.now();
    await Promise.all([once(client, 'initialized'), send('launch', { servertype: 'qemu', machine: 'mps2-an385', executable })]);
    await untilStopped('configurationDone');
    return {
        launchedAt,
        async step() {
            const { threadId } = await untilStopped('stepIn');
            const [frame] = (await send('stackTrace', { threadId })).stackFrames;
            const [{ variablesReference }] = (await send('scopes', { frameId: frame.id })).scopes;
            await send('variables', { variablesReference });
            return frame.line;
        },
        stop: () => send('disconnect')
    };
}

async function bareGdb(executable: string): Promise<Debugger> {
    const [port] = await freePorts(1);
    const launchedAt = performance.now();
    const qemu = spawn('qemu-system-arm', [
        '-machine',
        'mps2-an385',
        '-display',
        'none',
        '-S',
        '-kernel',
        executable,
        '-gdb',
        `tcp:127.0.0.1:${port}`
    ]);
    const gdb = spawn(findProgram(GDB_PROGRAMS)!, ['--interpreter=mi2', '--quiet']);
    const records = new EventEmitter();
    createInterface(gdb.stdout).on('line', line =>
        records.emit(/^\^(done|connected)/.test(line) ? 'done' : (/^[*^](\w+)/.exec(line)?.[1] ?? ''), line)
    );
    const send = async (command: string, end = 'done'): Promise<string> => (gdb.stdin.write(`${command}\n`), (await once(records, end))[0]);
    for (const command of [
        '-gdb-set osabi none',
        `-file-exec-and-symbols ${executable}`,
        `-target-select remote 127.0.0.1:${port}`,
        '-break-insert -t main'
    ]) {
        await send(command);
    }
    await send('-exec-continue', 'stopped');
    return {
        launchedAt,
        async step() {
            await send('-exec-step', 'stopped');
            const frames = await send('-stack-list-frames');
            await send('-stack-list-variables --simple-values');
            return Number(/line="(\d+)"/.exec(frames)![1]);
        },
        stop: () => Promise.all([qemu, gdb].map(child => (child.kill('SIGKILL'), once(child, 'exit'))))
    };
}

async function measure(launch: typeof boardside, executable: string) {
    const start = performance.now();
    const { launchedAt, step, stop } = await launch(executable);
    const atMain = performance.now();
    const lines: number[] = [];
    while (lines.length < STEPS) {
        lines.push(await step());
    }
    const stepsMs = performance.now() - atMain;
    await stop();
    return { startMs: launchedAt - start, launchMs: atMain - launchedAt, stepsMs, lines };
}

export async function debugSpeed(): Promise<Result[]> {
    const folder = mkdtempSync(join(tmpdir(), 'boardside-bench-'));
    const { elf } = buildValues(folder);
    const runs = [];
    while (runs.length < RUNS) {
        const [ours, bare] = [await measure(boardside, elf), await measure(bareGdb, elf)];
        assert.deepEqual(ours.lines, bare.lines);
        runs.push({ ours, bare });
    }
    rmSync(folder, { recursive: true });
    const compare = (what: string, key: string) =>
        timeRatio(what, median(runs.map(run => run.ours[key])), 'bare GDB', median(runs.map(run => run.bare[key])), 1.5);
    const launch = compare('Launch to `main`', 'launchMs');
    const ours = `${launch.ours}, after ${median(runs.map(run => run.ours.startMs)).toFixed(0)} ms to start the adapter`;
    return [{ ...launch, ours }, compare(`${STEPS} steps, each with its stack and locals`, 'stepsMs')];
}
