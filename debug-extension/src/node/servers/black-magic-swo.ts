import { ProbeInfo } from '../../common/debug-setup';
import { SwoConfig } from '../../common/trace/swo-config';
import { lineIn, lineOf, speedsAgree } from '../../common/trace/swo-line';
import { unlessRefused } from '../gdb/gdb';
import { SwoCapture } from '../trace/swo-capture';
import { Connected, SwoSupport } from './server-kind';

export function swoOfProbe(probe: ProbeInfo): SwoSupport {
    return { decodes: true, capture: (target, config) => capture(target, config, probe) };
}

async function capture(target: Connected, config: SwoConfig, probe: ProbeInfo): Promise<SwoCapture> {
    const { gdb, reporter } = target;
    // The help says more than the version: which encodings a probe takes depends on its hardware and its build.
    const help = await gdb.console('monitor help').catch(unlessRefused) ?? '';
    const [usage, command] = /^\s*(swo) -- .*/m.exec(help) ?? /^\s*(traceswo) -- .*/m.exec(help) ?? [];
    if (!usage) {
        throw new Error('This probe cannot capture SWO. Wire the pin to a serial adapter, and set "swoConfig.source" and "swoPath".');
    }
    const takesBoth = usage.includes('manchester|uart');
    const line = takesBoth ? lineOf(config) : lineIn(/manchester/i.test(usage) ? 'manchester' : 'uart', config);
    const textPort = config.source === 'serial' ? freeSecondPort(target, probe) : undefined;
    const words = [command, command === 'swo' && 'enable', takesBoth && line.protocol, line.protocol === 'uart' && line.baud];
    const answer = await gdb.console(`monitor ${[...words, textPort && 'decode'].filter(Boolean).join(' ')}`);
    const baud = Number(/Baudrate: (\d+)/i.exec(answer)?.[1] ?? line.baud);
    if (!speedsAgree(baud, line.baud)) {
        reporter.notify('warning', `The probe receives at ${baud} baud, and the target sends at ${line.baud}. ` +
            'Set a "swoConfig.swoFrequency" that both can make.');
    }
    const serial = probe.serialNumber ?? /(?:BMP serial |^(?=\w+:05:85))(\w+)/m.exec(answer)?.[1];
    return textPort ? { source: textPort, plain: true, line } : { source: serial ? `bmp:${serial}` : 'bmp', line };
}

function freeSecondPort({ launch: { rttEnabled, monitor } }: Connected, { secondPort }: ProbeInfo): string {
    if (!secondPort || rttEnabled || monitor === 'uart' || monitor === 'rtt') {
        throw new Error(`The probe's second serial port ${secondPort ? 'is in use for RTT or the Device Monitor' : 'cannot be found'}. ` +
            'Set "swoConfig.source" to "probe".');
    }
    return secondPort;
}
