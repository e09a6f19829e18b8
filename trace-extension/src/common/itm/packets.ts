/** A packet's code is its header. A software packet has its page above that. */
export const Code = {
    /** Bytes that were no packet. */
    Malformed: 0x00,
    Exception: 0x0e,
    Sleep: 0x15,
    PcSample: 0x17,
    Overflow: 0x70
} as const;

export const CODE_COUNT = 0x800;
export const MAX_PORT = 255;
export const SYNC_END = 0x80;
export const GLOBAL_TIME_LOW = 0x94;
export const GLOBAL_TIME_HIGH = 0xb4;

/** In bits 12 and 13 of an exception packet. */
export const ExceptionEvent = { Enter: 1, Exit: 2, Return: 3 } as const;

/** The arrays are used again for the next batch. */
export interface PacketBatch {
    readonly count: number;
    readonly codes: Uint16Array;
    readonly values: Uint32Array;
    /** In ticks, and NaN until the first timestamp. */
    readonly times: Float64Array;
}

export const isSoftware = (code: number): boolean => (code & 3) !== 0 && (code & 4) === 0;
export const portOf = (code: number): number => code >> 3;
export const sizeOf = (code: number): number => 1 << (code & 3) >> 1;
export const softwareCodes = (port: number): number[] => [1, 2, 3].map(size => port << 3 | size);
export const isPage = (header: number): boolean => (header & 0x8f) === 0x08;
export const isLocalTime = (header: number): boolean => (header & 0x0f) === 0 && header !== 0 && header !== Code.Overflow;

const EVENT_COUNTERS = [0x05, 0x1d];
const DATA_TRACE = { first: 0x40, last: 0xbf };

export const isDataTrace = (code: number): boolean =>
    (code & 3) !== 0 && (code & 4) !== 0 && code >= DATA_TRACE.first && code <= DATA_TRACE.last;

function longestWith(header: number): number {
    if (header & 3) {
        const known = [Code.Exception, Code.Sleep, Code.PcSample, ...EVENT_COUNTERS];
        return isSoftware(header) || isDataTrace(header) || known.includes(header) ? 1 + sizeOf(header) : 0;
    }
    const isExtension = (header & 0x08) !== 0;
    if (header < 0x80) {
        return isExtension || (header & 0x0f) === 0 ? 1 : 0;
    }
    return header === GLOBAL_TIME_HIGH ? 7 : isExtension || header === GLOBAL_TIME_LOW || (header & 0xcf) === 0xc0 ? 5 : 0;
}

/** By header: the most bytes that its packet has, or 0 where it is reserved. */
export const LONGEST = Uint8Array.from({ length: 256 }, (_, header) => longestWith(header));

/** It reaches past `end` where the packet is cut off. */
export function lengthAt(bytes: Uint8Array, at: number, end: number): number {
    const longest = LONGEST[bytes[at]];
    if (bytes[at] & 3 || longest === 0) {
        return longest;
    }
    let length = 1;
    while (length < longest && at + length <= end && bytes[at + length - 1] & 0x80) {
        length++;
    }
    return length;
}
