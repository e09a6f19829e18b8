import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { HALTS_NOTICE } from '@boardside/debug-extension/lib/common/live-values';
import { OwnLink } from '@boardside/debug-extension/lib/node/link/own-link';
import { messageOf } from '@boardside/device-monitor-extension/lib/common/device-error';
import { Recording, formatOf } from '@boardside/live-watch-extension/lib/node/recording';
import { cannot } from '@boardside/device-monitor-extension/lib/node/system-errors';
import { stopRequested } from '@boardside/device-monitor-extension/lib/node/stop-signals';
import { UsageError } from '../failure';
import { LaunchOptions, readLaunch } from '../launch-options';
import { TERMINAL_REPORTER } from '../terminal-reporter';

const PROGRESS_MS = 250;

interface WatchOptions extends LaunchOptions {
    readonly durationMs: number;
    readonly rate: number;
    readonly output: string;
}

export async function watch(expressions: string[], options: WatchOptions): Promise<void> {
    const { output: path, rate, durationMs } = options;
    try {
        formatOf(path);
    } catch (error) {
        throw new UsageError(messageOf(error));
    }
    const { launch, settings } = await readLaunch(options);
    const link = new OwnLink(launch, settings, TERMINAL_REPORTER);
    const interrupted = stopRequested();
    try {
        await Promise.race([link.run(), interrupted.then(() => Promise.reject(new Error('Cancelled.')))]);
        const recording = await Recording.start(link, { expressions, rate, path })
            .catch(error => Promise.reject(error.code ? cannot(`write ${path}`, error) : error));
        if (recording.sampling.halts) {
            TERMINAL_REPORTER.notify('warning', HALTS_NOTICE);
        }
        await withProgress(recording, durationMs, Promise.race([interrupted, recording.ended, link.stop ?? once(link, 'stop')]));
        const { samples, dropped, problem = link.stop && 'The target has stopped.' } = await recording.stop();
        console.error(`Wrote ${samples} samples to ${path}${dropped > 0 ? `. ${dropped} more came faster than the disk took them` : ''}.`);
        if (problem) {
            throw new Error(`The recording ended early. ${problem}`);
        }
    } finally {
        await link.close();
    }
}

async function withProgress(recording: Recording, durationMs: number, cutShort: Promise<unknown>): Promise<void> {
    const [progress, start] = [TERMINAL_REPORTER.startProgress('Recording'), performance.now()];
    const timer = setInterval(
        () => progress.report(`${recording.status.samples} samples`, (100 * (performance.now() - start)) / durationMs),
        PROGRESS_MS
    );
    await Promise.race([cutShort, setTimeout(durationMs, undefined, { ref: false })]);
    clearInterval(timer);
    progress.end();
}
