import { SwoConfig, SwoDecoder, VALUE_ENCODINGS } from '../trace/swo-config';
import { Attribute, flag, number, text, upTo } from './attribute';

const MAX_HERTZ = 4e9;

const DECODER: Record<keyof SwoDecoder, Attribute> = {
    port: upTo(31, 'The ITM port.'),
    type: {
        ...text('"console" shows text, "binary" lists values and "graph" plots them. "advanced" is ignored.'),
        enum: ['console', 'binary', 'graph', 'advanced'], default: 'console'
    },
    label: text('The title.'),
    graphId: text('The title, where there is no label.'),
    format: text('How to print each value, as for printf, with up to four conversions.'),
    encoding: { ...text('What the bits of a value mean. Text is UTF-8.'), enum: [...VALUE_ENCODINGS, 'utf8', 'ascii', 'ucs2', 'utf16le'] },
    scale: number('Each value is multiplied by this.')
};

const PROPERTIES: Record<keyof SwoConfig, Attribute> = {
    enabled: flag('Whether to trace.'),
    cpuFrequency: upTo(MAX_HERTZ, 'The core\'s clock in Hz, once the firmware has set it. Only J-Link and QEMU do without.'),
    swoFrequency: upTo(MAX_HERTZ, 'The speed of the SWO pin in Hz. The default is up to 2000000, or 100000 for Manchester.'),
    swoEncoding: { ...text('How bits are sent. The default is "uart", where the probe takes that.'), enum: ['uart', 'manchester'] },
    portWidth: { ...number('The data pins of a parallel trace port, which is then used in place of SWO.'), enum: [1, 2, 4] },
    source: { ...text('What receives the trace.'), enum: ['probe', 'socket', 'serial', 'file'], default: 'probe' },
    swoPort: text('[HOST:]PORT at which the trace is served, for the source "socket" or a server that Boardside does not set up.'),
    swoPath: text('The serial port or file. Without it, "serial" is the second port of a Black Magic Probe, which carries text alone.'),
    profile: flag('Send PC samples for the profiler, as often as the line can carry.'),
    exceptions: flag('Send a packet when an exception is entered, left or returned to.'),
    timestamps: flag('Send the time with each packet.'),
    etm: flag('Send the instruction trace, where the core has an ETM.'),
    etmStall: flag('Slow the core down when the instruction trace comes faster than the line can carry.'),
    decoders: {
        type: 'array', description: 'The ITM ports to turn on, and how to show each. Without any, all 32 are on.',
        items: { type: 'object', properties: DECODER }
    }
};

export const SWO_CONFIG: Attribute = { type: 'object', description: 'Trace, over SWO or a parallel port.', properties: PROPERTIES };
