import { MAX_DIVISOR, SwoConfig, SwoEncoding } from './swo-config';

/** What an ST-Link V2 takes, and what old Black Magic Probes decode in software. */
const USUAL_HERTZ: Record<SwoEncoding, number> = { uart: 2_000_000, manchester: 100_000 };
/** Manchester has two halves to a bit. */
const TICKS_PER_BYTE: Record<SwoEncoding, number> = { uart: 10, manchester: 20 };

/** The wires that the trace leaves the chip on. */
export interface SwoLine {
    readonly protocol: SwoEncoding | 'sync';
    readonly width: number;
    readonly clockHz: number;
    readonly divisor: number;
    /** The nearest to the wanted speed that the clock divides to. */
    readonly baud: number;
    readonly bytesPerSecond: number;
}

export function lineOf(config: SwoConfig, encoding = config.swoEncoding ?? 'uart'): SwoLine {
    const { cpuFrequency: clockHz, swoFrequency, portWidth } = config;
    if (!clockHz) {
        throw new Error('"swoConfig.cpuFrequency" is missing. Give the core\'s clock in Hz, as it is once the firmware has set it.');
    }
    if (portWidth) {
        return { protocol: 'sync', width: portWidth, clockHz, divisor: 1, baud: clockHz, bytesPerSecond: clockHz * portWidth / 8 };
    }
    const divisor = Math.min(MAX_DIVISOR, swoFrequency ? Math.round(clockHz / swoFrequency) : Math.ceil(clockHz / USUAL_HERTZ[encoding]));
    // Rounded down, so that a server that divides the clock by it comes to the same divisor.
    const baud = Math.floor(clockHz / divisor);
    return { protocol: encoding, width: 1, clockHz, divisor, baud, bytesPerSecond: baud / TICKS_PER_BYTE[encoding] };
}

/** For a probe that takes one encoding only. */
export function lineIn(encoding: SwoEncoding, config: SwoConfig): SwoLine {
    requireEncoding(encoding, config);
    return lineOf(config, encoding);
}

export function requireEncoding(encoding: SwoEncoding, { swoEncoding = encoding }: SwoConfig): void {
    if (swoEncoding !== encoding) {
        throw new Error(`This probe takes SWO as ${encoding} only. Remove "swoConfig.swoEncoding".`);
    }
}

/** Two UARTs understand each other within about 3%. */
export const speedsAgree = (a: number, b: number): boolean => Math.abs(a - b) <= 0.03 * b;
