import { DeviceError } from '@boardside/device-monitor-extension/lib/common/device-error';
import { ConnectionState } from '@boardside/device-monitor-extension/lib/common/monitor-protocol';
import { GARBLED_HINT } from '@boardside/device-monitor-extension/lib/common/text/noise-meter';
import { Connection } from '@boardside/device-monitor-extension/lib/node/session/connection';
import { DeviceSession } from '@boardside/device-monitor-extension/lib/node/session/device-session';
import { stopRequested } from '@boardside/device-monitor-extension/lib/node/stop-signals';
import { EventPrinter, PrinterOptions } from '../event-printer';
import { DeviceOptions } from '../session';
import { printUnfinishedLines } from '../unfinished-lines';

const LAST_FRAME_WAIT_MS = 500;

interface MonitorOptions extends DeviceOptions, PrinterOptions {
    readonly screen?: boolean;
    readonly interval: number;
    readonly durationMs?: number;
    readonly reconnect: boolean;
    readonly record?: string;
}

export async function monitor(options: MonitorOptions): Promise<void> {
    const printer = new EventPrinter(options);
    const connection = new Connection(() => options.reconnect);
    connection.on('session', session => {
        session.on('line', options.json || options.elf ? printer.onLine : printUnfinishedLines(session, printer.onLine));
        session.on('frame', printer.onFrame).on('droppedFrame', printer.onDroppedFrame);
        reportProblems(session);
        if (options.screen) {
            session.poller.setInterval(options.interval);
            session.prober.probeInBackground();
        }
    });
    reportReconnects(connection);
    const startRecording = options.record === undefined ? undefined
        : (await import('../record-to-file.js')).prepareRecording(connection, options.record, crash => printer.framesOf(crash));
    try {
        await connection.connect({ ...options, baudRate: options.baud });
        if (connection.state.phase !== 'disconnected') {
            startRecording?.();
        }
        await untilStopped(connection, options.durationMs);
        await connection.session?.finishPolling(LAST_FRAME_WAIT_MS);
    } finally {
        await connection.disconnect();
    }
}

function reportProblems(session: DeviceSession): void {
    let reported: string | undefined;
    session.on('status', ({ problem, garbled }) => {
        const message = garbled ? GARBLED_HINT : problem?.message;
        if (message && message !== reported) {
            console.error(`boardside: ${message}`);
        }
        reported = message;
    });
}

function reportReconnects(connection: Connection): void {
    let away = false;
    connection.on('state', ({ phase, problem, port }) => {
        if (phase === 'reconnecting') {
            console.error(`boardside: ${problem?.message} Waiting for the device to come back.`);
        } else if (phase === 'connected' && away) {
            console.error(`boardside: Connected again${port ? `, at ${port.path}` : ''}.`);
        }
        away = phase === 'reconnecting';
    });
}

function untilStopped(connection: Connection, durationMs?: number): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    return new Promise<void>((resolve, reject) => {
        const failIfEnded = ({ phase, problem }: ConnectionState): void => {
            if (phase === 'disconnected' && problem) {
                reject(DeviceError.from(problem));
            }
        };
        const timeIsUp = (): void =>
            connection.state.phase === 'connected'
                ? resolve()
                : reject(new Error('The device did not come back. Plug it in and run this again.'));
        failIfEnded(connection.on('state', failIfEnded).state);
        void stopRequested().then(() => resolve());
        // A demo device with nothing to say has no timer of its own that would keep the process alive.
        timer = durationMs === undefined ? setInterval(() => undefined, 2 ** 30) : setTimeout(timeIsUp, durationMs);
    }).finally(() => clearTimeout(timer));
}
