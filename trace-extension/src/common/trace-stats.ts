import { FRAMING_NAMES, Framing } from './framing/framing';

type CountsByNumber = Readonly<Record<number, number>>;

/** What a trace has held. */
export interface TraceStats {
    /** Null until there have been bytes to tell by. */
    readonly framing: Framing | null;
    readonly bytes: number;
    /** Bytes that belonged to no whole frame or packet. */
    readonly skipped: number;
    /** Bytes by TPIU id or OFLOW tag. */
    readonly streams: CountsByNumber;
    /** Packets by port. */
    readonly ports: CountsByNumber;
    /** With those that found the core asleep. */
    readonly pcSamples: number;
    readonly sleepSamples: number;
    readonly overflows: number;
    /** Entries by exception number. */
    readonly exceptions: CountsByNumber;
    readonly dataTracePackets: number;
    readonly timestamps: boolean;
}

/** `toLocaleString` takes 20 ms at its first call. */
export const counted = (count: number, noun: string): string =>
    `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${count === 1 ? '' : 's'}`;

/** Sentences on what is missing from a trace. */
export function describeLosses({ skipped, overflows }: TraceStats): string[] {
    return [
        ...skipped > 0 ? [`Skipped ${counted(skipped, 'byte')} outside whole frames and packets.`] : [],
        ...overflows > 0 ? [`${counted(overflows, 'overflow')}: the target lost packets. Send less, or raise the trace's speed.`] : []
    ];
}

export const describeWrongFraming = (forced: Framing, likelier: Framing): string =>
    `This is read as ${FRAMING_NAMES[forced]}, but looks like ${FRAMING_NAMES[likelier]}. Set the framing to auto or ${likelier}.`;

export const NOISE_HINT = 'This does not look like a trace. Check that the baud rate is the SWO\'s, and the clock that the target has.';
