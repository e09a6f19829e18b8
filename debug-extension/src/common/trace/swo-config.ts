import { PortSettings } from './trace-setup';

export type SwoEncoding = 'uart' | 'manchester';

/** `swo-attribute.ts` says what each attribute means. */
export interface SwoDecoder extends Partial<Pick<PortSettings, 'port' | 'label' | 'format' | 'scale'>> {
    readonly type?: PortSettings['type'] | 'advanced';
    readonly encoding?: string;
    readonly graphId?: string;
}

export interface SwoConfig {
    readonly enabled?: boolean;
    readonly cpuFrequency?: number;
    readonly swoFrequency?: number;
    readonly swoEncoding?: SwoEncoding;
    readonly portWidth?: 1 | 2 | 4;
    readonly source?: 'probe' | 'socket' | 'serial' | 'file';
    readonly swoPort?: string;
    readonly swoPath?: string;
    readonly profile?: boolean;
    readonly exceptions?: boolean;
    readonly timestamps?: boolean;
    readonly etm?: boolean;
    readonly etmStall?: boolean;
    readonly decoders?: readonly SwoDecoder[];
}

export const VALUE_ENCODINGS = ['unsigned', 'signed', 'Q16.16', 'float'] as const;

/** What the prescaler of a Cortex-M3's or M4's TPIU can divide by. */
export const MAX_DIVISOR = 2 ** 13;

/** Throws where attributes contradict each other. Returns a warning for each that has no effect. */
export function checkSwoConfig({ cpuFrequency, swoFrequency, source, swoPort, swoPath, portWidth, decoders = [] }: SwoConfig): string[] {
    if (cpuFrequency && swoFrequency && (swoFrequency > cpuFrequency || swoFrequency < cpuFrequency / MAX_DIVISOR)) {
        throw new Error(`"swoConfig.swoFrequency" must be from ${Math.ceil(cpuFrequency / MAX_DIVISOR)} to ${cpuFrequency}, ` +
            'since the target makes it by dividing "cpuFrequency". Both are in Hz. Mend them in launch.json.');
    }
    if (source === 'file' && !swoPath) {
        throw new Error('"swoConfig.swoPath" is missing. Give the file or pipe that the trace is written to.');
    }
    if (portWidth && !(source === 'file' || (source === 'socket' && swoPort))) {
        throw new Error('"swoConfig.portWidth" is for a parallel port, which a trace probe\'s own program reads. ' +
            'Set "source" to "socket", and "swoPort" to that program\'s port.');
    }
    if (decoders.some(({ type, port }) => type !== 'advanced' && port === undefined)) {
        throw new Error('"swoConfig.decoders.port" is missing. Give each decoder its ITM port, from 0 to 31.');
    }
    return [
        ...decoders.some(({ type }) => type === 'advanced')
            ? ['A decoder of type "advanced" is ignored: Boardside runs no decoder scripts. Use "format", or type "binary".'] : [],
        ...decoders.some(({ encoding }) => encoding === 'ucs2' || encoding === 'utf16le')
            ? ['"swoConfig.decoders.encoding" is ignored for text, which is always read as UTF-8.'] : []
    ];
}

/** Whether the probe is the receiver. Cortex-Debug takes a socket with no port for the server's own. */
export function isForProbe({ source = 'probe', swoPort, swoPath }: SwoConfig): boolean {
    return { probe: true, socket: !swoPort, serial: !swoPath, file: false }[source];
}

export function portsOf({ decoders = [] }: SwoConfig): PortSettings[] {
    return decoders.flatMap(({ type = 'console', port, label, graphId, format, encoding, scale }) => type === 'advanced' ? [] : {
        port: port!, type, label: label ?? graphId, format, encoding: VALUE_ENCODINGS.find(name => name === encoding), scale
    });
}
