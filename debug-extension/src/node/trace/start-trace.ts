import { Phase } from '../../common/launch/launch';
import { portsOf } from '../../common/trace/swo-config';
import { TraceSetup } from '../../common/trace/trace-setup';
import { Target } from '../target/target';
import { TraceStream, startHardwareTrace } from './hardware-trace';
import { warnOfNoTrace } from './no-trace';

/** Sets up trace if the configuration asks for it. Resolves to what is new for its reader. No failure of it ends the session. */
export async function startTrace(target: Target, phase: Phase): Promise<TraceSetup | undefined> {
    const { launch: { swoConfig, executable: elf, sourceFileMap }, endpoint, reporter } = target;
    if (!swoConfig) {
        return undefined;
    }
    // Whether a reset clears the trace registers depends on the chip and on the kind of reset, so they are always written again.
    const stream = endpoint.emulated ? handOverLog(target, phase)
        : await startHardwareTrace(target, swoConfig).catch(warnOfNoTrace(target));
    if (stream && !reporter.isIde && phase !== 'Reset') {
        reporter.print(whereToRead(stream));
    }
    return stream && { ...stream, elf, sourceFileMap, ports: portsOf(swoConfig) };
}

/** QEMU's log goes on through a reset. */
function handOverLog({ endpoint: { log } }: Target, phase: Phase): TraceStream | undefined {
    if (!log || phase === 'Reset') {
        return undefined;
    }
    log.handOver();
    return { source: `qemu-log:${log.path}`, etm: 'etm4', profile: true };
}

function whereToRead({ source, baud, plain }: TraceStream): string {
    const word = /^[\w/\\:.-]+$/.test(source) ? source : `"${source}"`;
    return plain ? `The ITM's text is at ${source}. Read it with any serial terminal.\n`
        : `To read the trace, run: boardside trace cat ${word}${baud ? ` --baud ${baud}` : ''}\n`;
}
