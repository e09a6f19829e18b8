const strictDecoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
const NO_BYTES = new Uint8Array();

export function byteEscape(byte: number): string {
    return '\\x' + byte.toString(16).padStart(2, '0');
}

/** Decodes UTF-8 that is cut anywhere. A byte that is not UTF-8 becomes a `\xNN` escape. */
export class Utf8Stream {
    private unfinished: Uint8Array = NO_BYTES;

    push(chunk: Uint8Array): string {
        const bytes = this.unfinished.length > 0 ? concat(this.unfinished, chunk) : chunk;
        const end = bytes.length - unfinishedLength(bytes);
        this.unfinished = end < bytes.length ? Uint8Array.from(bytes.subarray(end)) : NO_BYTES;
        return decode(bytes.subarray(0, end));
    }

    end(): string {
        const rest = decode(this.unfinished);
        this.unfinished = NO_BYTES;
        return rest;
    }
}

function decode(bytes: Uint8Array): string {
    try {
        return strictDecoder.decode(bytes);
    } catch {
        return decodeWithEscapes(bytes);
    }
}

function decodeWithEscapes(bytes: Uint8Array): string {
    let text = '';
    let validFrom = 0;
    for (let at = 0; at < bytes.length;) {
        const length = validLength(bytes, at);
        if (length === 0) {
            text += (at > validFrom ? strictDecoder.decode(bytes.subarray(validFrom, at)) : '') + byteEscape(bytes[at]);
            validFrom = at + 1;
        }
        at += length || 1;
    }
    return text + strictDecoder.decode(bytes.subarray(validFrom));
}

/** The length that a lead byte announces, or 0 for a byte that cannot start a character. */
function announcedLength(lead: number): number {
    return lead < 0x80 ? 1 : lead < 0xc2 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : lead < 0xf5 ? 4 : 0;
}

/** These leads allow fewer second bytes, which rules out overlong forms, surrogates and values past U+10FFFF. */
const SECOND_BYTE_RANGES: Record<number, [number, number]> = {
    0xe0: [0xa0, 0xbf], 0xed: [0x80, 0x9f], 0xf0: [0x90, 0xbf], 0xf4: [0x80, 0x8f]
};

function validLength(bytes: Uint8Array, at: number): number {
    const length = announcedLength(bytes[at]);
    for (let offset = 1; offset < length; offset++) {
        const [lowest, highest] = (offset === 1 && SECOND_BYTE_RANGES[bytes[at]]) || [0x80, 0xbf];
        if (!(bytes[at + offset] >= lowest && bytes[at + offset] <= highest)) {
            return 0;
        }
    }
    return length;
}

function unfinishedLength(bytes: Uint8Array): number {
    for (let length = 1; length <= Math.min(3, bytes.length); length++) {
        const byte = bytes[bytes.length - length];
        if ((byte & 0xc0) !== 0x80) {
            return announcedLength(byte) > length ? length : 0;
        }
    }
    return 0;
}

function concat(first: Uint8Array, second: Uint8Array): Uint8Array {
    const joined = new Uint8Array(first.length + second.length);
    joined.set(first);
    joined.set(second, first.length);
    return joined;
}
