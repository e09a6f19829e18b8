import { constants, openSync } from 'node:fs';
import { Socket } from 'node:net';
import { ExecutionLog } from '../../common/qemu/execution-log';
import { SimulatedTrace } from '../../common/simulated-trace';
import { Source, SourceListener, SourceOptions } from './source';

/** A log that is quiet for this long has stopped, so its last line is the last instruction. */
const QUIET_MS = 30;

/** Makes the trace that QEMU has no hardware for, from its log of each instruction. QEMU waits while this is behind. */
export async function openQemuLog({ source, program: load }: SourceOptions, listener: SourceListener): Promise<Source> {
    const program = load?.();
    if (!program) {
        throw new Error('A trace from QEMU needs the firmware\'s ELF file. Check "executable" in launch.json.');
    }
    // With a writer of our own, the pipe neither blocks at its opening nor ends when QEMU opens it anew.
    const fd = openSync(source.slice(source.indexOf(':') + 1), constants.O_RDWR | constants.O_NONBLOCK);
    const pipe = new Socket({ fd, readable: true, writable: false });
    const trace = new SimulatedTrace(program, 'etm4');
    const log = new ExecutionLog(program, trace);
    let [read, flushed] = [0, 0];
    const flushUnlessMoreCame = (since: number): void => {
        if (read === since && flushed < read && !pipe.destroyed) {
            flushed = read;
            log.flush();
            void listener.onData(trace.take(true));
        }
    };
    // After a long task, timers run before what waits in the pipe is read.
    const quiet = setTimeout(() => setImmediate(flushUnlessMoreCame, read), QUIET_MS);
    pipe.on('error', error => listener.onEnd(error.message)).on('data', (chunk: Buffer) => {
        read += chunk.length;
        log.push(chunk);
        void listener.onData(trace.take(false));
        quiet.refresh();
    });
    return { close: () => void pipe.destroy() };
}
