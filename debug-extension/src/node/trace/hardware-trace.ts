import { SwoConfig } from '../../common/trace/swo-config';
import { TraceSetup } from '../../common/trace/trace-setup';
import { readWord, wordBytes } from '../remote/memory';
import { Target } from '../target/target';
import { startDwt } from './dwt';
import { findEtm, startEtm } from './etm';
import { hasItm, startItm } from './itm';
import { startCapture } from './start-capture';
import { enableStm32Pins } from './stm32-pins';
import { setFormatter, setLine } from './tpiu';

const [DEMCR, TRACE_ON] = [0xe000edfc, 1 << 24];
const NEEDS_PACKETS = ['profile', 'exceptions', 'timestamps', 'etm'] as const;

export type TraceStream = Omit<TraceSetup, 'elf' | 'ports' | 'sourceFileMap'>;

/** From the receiver back to the sources of trace, so that nothing is sent before it can arrive. */
export async function startHardwareTrace(target: Target, wanted: SwoConfig): Promise<TraceStream> {
    const { remote, reporter } = target;
    const warn = (text: string): void => reporter.notify('warning', text);
    await remote.write(DEMCR, wordBytes(await readWord(remote, DEMCR) | TRACE_ON));
    const itm = await hasItm(remote);
    const foundEtm = wanted.etm ? await findEtm(remote) : undefined;
    if (!itm && !foundEtm) {
        throw new Error(`This core has no ITM${wanted.etm ? ' or ETM' : ''}: a Cortex-M0, M0+ or M23 and QEMU have none. Use RTT instead.`);
    }

    const { line, lineIsSet, ...stream } = await startCapture(target, wanted);
    const unmet = stream.plain ? NEEDS_PACKETS.filter(name => wanted[name]) : [];
    if (unmet.length > 0) {
        warn(`The probe's serial port carries text alone, so there is no "${unmet.join('" or "')}". Set "swoConfig.source" to "probe".`);
    }
    const config = stream.plain ? { decoders: wanted.decoders } : wanted;
    const format = config.etm ? foundEtm : undefined;
    if (!itm) {
        warn('This core has no ITM, so there is the instruction trace alone.');
    } else if (config.etm && !format) {
        warn('This core has no ETM, so there is no instruction trace. Remove "swoConfig.etm".');
    }

    await enableStm32Pins(remote, config.portWidth);
    if (line && !lineIsSet && !await setLine(remote, line)) {
        warn('This chip has no TPIU at the usual address. Set up its trace output in "postLaunchCommands" and "postResetCommands".');
    }
    await setFormatter(remote, format !== undefined || config.portWidth !== undefined);
    if (itm) {
        await startItm(remote, config);
    }
    const profile = itm && await startDwt(remote, config, line, reporter);
    const etm = format && await startEtm(remote, format, config.etmStall ?? false) ? format : undefined;
    if (format && !etm) {
        warn('The ETM does not answer, so there is no instruction trace. Turn on the chip\'s trace clock in "postLaunchCommands".');
    }
    return { ...stream, clockHz: wanted.cpuFrequency || undefined, etm, profile };
}
