import { crc32, deflateRawSync, inflateRawSync } from 'node:zlib';
import { Entry, isRecordedEvent } from '../../common/recording/recorded-event';

/** The layout is in docs/recordings.md. */
export const HEADER_SIZE = 17;

/** What a block holds, so that most need not be read. */
export const Flag = { deflated: 1, frame: 2, values: 4, input: 8, error: 16, stop: 32, crash: 64 } as const;

/** Several times the largest frame. */
const MAX_PAYLOAD = 2 ** 23;
const QUICK_FROM = 2 ** 15;

export interface BlockHeader {
    /** Of its first entry. */
    readonly time: number;
    /** How many of its entries are rows. */
    readonly rows: number;
    readonly flags: number;
    /** With the header. */
    readonly size: number;
}

export const encodeEntry = ({ time, event }: Entry, blockTime: number): string =>
    event ? `[${Math.round((time - blockTime) * 1000) / 1000},${JSON.stringify(event)}]\n` : `${time - blockTime}\n`;

export function packBlock({ time, rows, flags }: Omit<BlockHeader, 'size'>, lines: string): Buffer {
    const plain = Buffer.from(lines);
    const deflated = deflateRawSync(plain, { level: plain.length > QUICK_FROM ? 1 : 6 });
    const payload = deflated.length < plain.length ? deflated : plain;
    // Not from Node's pool, of which a block that is kept would hold on to a whole page.
    const block = Buffer.allocUnsafeSlow(HEADER_SIZE + payload.length);
    block.writeUInt32LE(payload.length, 4);
    block.writeUIntLE(time, 8, 6);
    block.writeUInt16LE(rows, 14);
    block[16] = flags | (payload === deflated ? Flag.deflated : 0);
    block.set(payload, HEADER_SIZE);
    block.writeUInt32LE(crc32(block.subarray(4)));
    return block;
}

/** Nothing where no block can start like this. */
export function readHeader(bytes: Buffer): BlockHeader | undefined {
    const length = bytes.readUInt32LE(4);
    return length === 0 || length > MAX_PAYLOAD ? undefined
        : { size: HEADER_SIZE + length, time: bytes.readUIntLE(8, 6), rows: bytes.readUInt16LE(14), flags: bytes[16] };
}

export const isIntact = (block: Buffer): boolean => block.length > HEADER_SIZE && block.readUInt32LE() === crc32(block.subarray(4));

/** Nothing for a block that is damaged. An event of an unknown kind is left out. */
export function unpackBlock(block: Buffer): Entry[] | undefined {
    try {
        const { time, flags } = readHeader(block)!;
        const payload = block.subarray(HEADER_SIZE);
        const lines = (flags & Flag.deflated ? inflateRawSync(payload, { maxOutputLength: MAX_PAYLOAD }) : payload).toString();
        return !isIntact(block) ? undefined : (JSON.parse(`[${lines.trimEnd().replaceAll('\n', ',')}]`) as unknown[]).flatMap(line => {
            const [offset, event] = Array.isArray(line) ? line : [line];
            return Math.abs(offset) < 2 ** 40 && typeof offset === 'number' && (event === undefined || isRecordedEvent(event))
                ? [{ time: time + offset, event }] : [];
        });
    } catch {
        return undefined;
    }
}
