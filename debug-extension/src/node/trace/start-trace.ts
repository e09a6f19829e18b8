import { Phase } from '../../common/launch/launch';
import { portsOf } from '../../common/trace/swo-config';
import { TraceSetup } from '../../common/trace/trace-setup';
import { Target } from '../target/target';

/** Sets up trace if the configuration asks for it. Resolves to what is new for its reader. No failure of it ends the session. */
export async function startTrace({ launch, endpoint: { log } }: Target, phase: Phase): Promise<TraceSetup | undefined> {
    const { swoConfig, executable: elf, sourceFileMap } = launch;
    // QEMU's log goes on through a reset.
    if (!swoConfig || !log || phase === 'Reset') {
        return undefined;
    }
    log.handOver();
    return { source: `qemu-log:${log.path}`, etm: 'etm4', profile: true, elf, sourceFileMap, ports: portsOf(swoConfig) };
}
