import { mkdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { OwnBench } from '@boardside/agent-extension/lib/node/own-bench';
import { FirmwareElf } from '@boardside/device-monitor-extension/lib/node/crash/firmware-elf';
import { replaceFile } from '@boardside/device-monitor-extension/lib/node/replace-file';
import { SharedMonitor } from '@boardside/device-monitor-extension/lib/node/service/shared-monitor';
import { stopRequested } from '@boardside/device-monitor-extension/lib/node/stop-signals';
import { runTest } from '@boardside/device-monitor-extension/lib/node/ui-test/run-test';
import { stemOf } from '@boardside/device-monitor-extension/lib/node/ui-test/test-file';
import { BenchOptions, readBench } from '../bench-options';
import { EXIT_FAILED, UsageError, isUsageError } from '../failure';
import { TERMINAL_REPORTER } from '../terminal-reporter';
import { findTests } from '../ui-test/find-tests';
import { FileResult, problemLines, toJunit } from '../ui-test/junit';

interface UiTestOptions extends BenchOptions {
    readonly update?: boolean;
    readonly junit?: string;
    readonly output?: string;
}

const QUIET_REPORTER = {
    ...TERMINAL_REPORTER,
    print: (): void => undefined,
    startProgress: () => ({ report: () => undefined, end: () => undefined })
};

export async function uiTest(paths: string[], options: UiTestOptions): Promise<void> {
    const { update, junit, output, elf } = options;
    const createBench = await readBench(options, QUIET_REPORTER);
    if (!createBench) {
        throw new UsageError('Say what to test with --device, such as --device demo, or with --launch.');
    }
    // Better now than after a crash that cannot be decoded.
    void (elf && new FirmwareElf(elf, message => console.error(`boardside: ${message}`)));
    const files = (await Promise.all(paths.map(findTests))).flat();
    const [cancelled, settledImages, results] = [new AbortController(), update ? new Set<string>() : undefined, [] as FileResult[]];
    void stopRequested().then(() => cancelled.abort());
    let usageError: unknown;

    for (const [index, file] of files.entries()) {
        const progress = process.stderr.isTTY ? TERMINAL_REPORTER.startProgress(file) : undefined;
        const isNamesake = files.findIndex(other => stemOf(other) === stemOf(file)) < index;
        const result = await runTest(file, {
            settledImages,
            signal: cancelled.signal,
            evidenceFolder: output && join(output, isNamesake ? `${stemOf(file)}-${index + 1}` : stemOf(file)),
            onStep: step => progress?.report(step),
            withBoard: use => withBench(createBench(), cancelled.signal, use)
                .catch(error => Promise.reject(isUsageError(error) ? usageError = error : error))
        });
        progress?.end();
        if (usageError) {
            throw usageError;
        }
        results.push({ ...result, file });
        print(results[index]);
    }

    const counts = (['passed', 'failed', 'error', 'cancelled'] as const)
        .map(status => [results.filter(result => result.status === status).length, status === 'error' ? 'could not run' : status]);
    console.log(counts.filter(([count], index) => count || index < 2).map(count => count.join(' ')).join(', '));
    process.exitCode = results.every(({ status }) => status === 'passed') ? 0 : EXIT_FAILED;
    if (junit) {
        await mkdir(dirname(junit), { recursive: true }).catch(() => undefined);
        await replaceFile(junit, toJunit(results));
    }
}

/** Each test has a connection of its own, so the demo device and a launched target start afresh. */
async function withBench<T>(bench: OwnBench, signal: AbortSignal, use: (board: SharedMonitor) => Promise<T>): Promise<T> {
    const close = (): Promise<void> => bench.close();
    try {
        signal.throwIfAborted();
        signal.addEventListener('abort', close);
        await bench.open().finally(() => signal.removeEventListener('abort', close));
        const [board] = bench.boards;
        if (board.state.phase === 'disconnected' && !board.frameSource) {
            throw new UsageError('The launch configuration has no "monitor". Set that, or give --device too.');
        }
        return await use(board);
    } finally {
        await close();
    }
}

function print(result: FileResult): void {
    const { status, file, durationMs, notes, evidence } = result;
    const details = [...notes, ...Object.entries(evidence).map(([kind, path]) => `${`${kind}:`.padEnd(12)}${path}`)];
    console.log(`${status.toUpperCase().padEnd(7)} ${file} (${(durationMs / 1000).toFixed(1)} s)`);
    [...status === 'cancelled' ? [] : problemLines(result), ...details].forEach(line => console.error(`        ${line}`));
}
