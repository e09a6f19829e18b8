import { toAddress } from '../../common/gdb/remote-packets';

export interface Memory {
    read(address: number, length: number): Promise<Buffer>;
    write(address: number, bytes: Uint8Array): Promise<void>;
}

/** The target's memory, whether it runs or not. */
export interface LiveMemory {
    /** Whether a visit halts a running target for as long as it lasts. */
    readonly halts: boolean;
    visit<T>(action: (memory: Memory) => Promise<T>): Promise<T>;
}

export class MemoryFault extends Error {
    constructor(address: number) {
        super(`The memory at ${toAddress(address)} cannot be reached.`);
    }
}

/** For `catch`: a bad address gives nothing, while the loss of the target stays an error. */
export function unlessFault(error: unknown): undefined {
    if (!(error instanceof MemoryFault)) {
        throw error;
    }
    return undefined;
}

export async function readWord(memory: Memory, address: number): Promise<number> {
    return (await memory.read(address, 4)).readUInt32LE();
}

export function wordBytes(value: number): Buffer {
    const bytes = Buffer.alloc(4);
    bytes.writeUInt32LE(value >>> 0);
    return bytes;
}

export interface Span {
    readonly address: number;
    readonly length: number;
}

/** A round trip costs about as much as this many bytes. */
const MERGED_GAP = 32;

/** Reads neighbours together. */
export async function readSpans(memory: Memory, spans: readonly Span[]): Promise<Buffer[]> {
    const blocks: { start: number; end: number; bytes?: Buffer }[] = [];
    for (const { address, length } of [...spans].sort((a, b) => a.address - b.address)) {
        const last = blocks.at(-1);
        if (last && address <= last.end + MERGED_GAP) {
            last.end = Math.max(last.end, address + length);
        } else {
            blocks.push({ start: address, end: address + length });
        }
    }
    await Promise.all(blocks.map(async block => block.bytes = await memory.read(block.start, block.end - block.start)));
    return spans.map(({ address, length }) => {
        const { start, bytes } = blocks.findLast(block => block.start <= address)!;
        return bytes!.subarray(address - start, address - start + length);
    });
}
