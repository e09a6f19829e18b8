import { DeviceError, Problem } from '@boardside/device-monitor-extension/lib/common/device-error';
import { DeviceSession } from '@boardside/device-monitor-extension/lib/node/session/device-session';
import { EventPrinter } from '../event-printer';
import { DeviceOptions, withSession } from '../session';

const LAST_FRAME_WAIT_MS = 500;

interface MonitorOptions extends DeviceOptions {
    readonly json?: boolean;
    readonly elf?: string;
    readonly screen?: boolean;
    readonly interval: number;
    readonly durationMs?: number;
}

export function monitor(options: MonitorOptions): Promise<void> {
    const printer = new EventPrinter(options);
    return withSession(options, async session => {
        session.on('line', printer.onLine).on('frame', printer.onFrame).on('droppedFrame', printer.onDroppedFrame);
        if (options.screen) {
            reportProblems(session);
            session.poller.setInterval(options.interval);
            session.prober.probeInBackground();
        }
        await untilStopped(session, options.durationMs);
        await session.finishPolling(LAST_FRAME_WAIT_MS);
    });
}

function reportProblems(session: DeviceSession): void {
    let reported: Problem | undefined;
    session.on('status', ({ problem }) => {
        if (problem && problem !== reported) {
            console.error(`boardside: ${problem.message}`);
        }
        reported = problem;
    });
}

function untilStopped(session: DeviceSession, durationMs?: number): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    return new Promise<void>((resolve, reject) => {
        session.once('lost', problem => reject(DeviceError.from(problem)));
        process.once('SIGINT', () => resolve()).once('SIGTERM', () => resolve());
        // A demo device with nothing to say has no timer of its own that would keep the process alive.
        timer = durationMs === undefined ? setInterval(() => undefined, 2 ** 30) : setTimeout(resolve, durationMs);
    }).finally(() => clearTimeout(timer));
}
