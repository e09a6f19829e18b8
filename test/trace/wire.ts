import { TpiuFormatter } from '../../trace-extension/src/common/framing/tpiu-formatter';
import { DecoderOptions, TraceDecoder } from '../../trace-extension/src/common/trace-decoder';

const littleEndian = (value: number, size: number) => Array.from({ length: size }, (_, index) => value >>> 8 * index & 0xff);

export const software = (port: number, size: number, value: number) => [port << 3 | Math.min(size, 3), ...littleEndian(value, size)];
export const text = (port: number, words: string) => [...Buffer.from(words)].flatMap(byte => software(port, 1, byte));
export const sample = (address: number) => [0x17, ...littleEndian(address, 4)];
export const exception = (number: number, event: 'enter' | 'exit' | 'return') =>
    [0x0e, number & 0xff, number >> 8 | ['enter', 'exit', 'return'].indexOf(event) + 1 << 4];
export const ticks = (delta: number) => [0xc0, delta & 0x7f | 0x80, delta >> 7 & 0x7f | 0x80, delta >> 14];
export const floatBits = (value: number) => new Uint32Array(Float32Array.of(value).buffer)[0];
export const [SLEEP, OVERFLOW, SYNC] = [[0x15, 0], [0x70], [0, 0, 0, 0, 0, 0x80]];

export function tpiu(parts: [stream: number, bytes: Iterable<number>][]): Buffer {
    const framed: number[] = [];
    const formatter = new TpiuFormatter(bytes => framed.push(...bytes));
    parts.forEach(([stream, bytes]) => [...bytes].forEach(byte => formatter.write(stream, byte)));
    formatter.flush();
    return Buffer.from(framed);
}

export function oflow(tag: number, bytes: number[]): number[] {
    const plain = [tag, ...bytes];
    plain.push(-plain.reduce((sum, byte) => sum + byte) & 0xff);
    const blocks: number[][] = [[]];
    for (const byte of plain) {
        if (byte !== 0) {
            blocks.at(-1).push(byte);
        }
        if (byte === 0 || blocks.at(-1).length === 254) {
            blocks.push([]);
        }
    }
    return [...blocks.flatMap(block => [block.length + 1, ...block]), 0];
}

export function cut(bytes: Uint8Array, sizes: number[]): Uint8Array[] {
    const chunks = [];
    for (let at = 0; at < bytes.length; at += chunks.at(-1).length) {
        chunks.push(bytes.subarray(at, at + sizes[chunks.length % sizes.length]));
    }
    return chunks;
}

/** Everything that a decoder gives. */
export function decode(bytes: Uint8Array | number[], sizes = [Infinity], options: DecoderOptions = {}) {
    const packets: { code: number; value: number; time: number }[] = [];
    const streams: Record<number, number[]> = {};
    const decoder = new TraceDecoder({
        ...options,
        onStream: (id, part) => part.forEach(byte => (streams[id] ??= []).push(byte)),
        onPackets({ count, codes, values, times }) {
            for (let index = 0; index < count; index++) {
                packets.push({ code: codes[index], value: codes[index] & 3 ? values[index] : 0, time: times[index] });
            }
        }
    });
    cut(Uint8Array.from(bytes), sizes).forEach(chunk => decoder.push(chunk));
    decoder.end();
    return { packets, streams, stats: decoder.stats, hint: decoder.hint };
}

export const valuesOf = ({ packets }: ReturnType<typeof decode>, port: number) =>
    packets.filter(({ code }) => code >> 3 === port && (code & 4) === 0 && (code & 3) !== 0).map(({ value }) => value);
