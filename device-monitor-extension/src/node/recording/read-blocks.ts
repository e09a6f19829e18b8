import { HEADER_SIZE, isIntact, readHeader } from './block';
import { LONGEST_SIGNATURE, readSignature } from './signature';

/** Why a recording ends where it does. */
export type Ending = 'whole' | 'cut' | 'damaged';

export const ENDING_NOTES: Record<Ending, string | undefined> = {
    whole: undefined,
    cut: 'The recording is cut off. It is read up to the cut.',
    damaged: 'The recording is damaged. It is read up to the damage.'
};

/** Gives each whole block of a recording that comes in chunks cut anywhere. `onBlock` returns false to stop. */
export async function readBlocks(
    chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
    file: string,
    onBlock: (block: Buffer, offset: number) => Promise<boolean> | boolean
): Promise<Ending> {
    let held = Buffer.alloc(0);
    /** Of `held` in the file, once the signature is read. */
    let offset: number | undefined;
    for await (const chunk of withEnd(chunks)) {
        held = chunk ? Buffer.concat([held, chunk]) : held;
        if (offset === undefined && (!chunk || held.length >= LONGEST_SIGNATURE)) {
            offset = readSignature(held, file);
            if (held[offset - 1] !== 0x0a) {
                return 'cut';
            }
            held = held.subarray(offset);
        }
        while (offset !== undefined && held.length >= HEADER_SIZE) {
            const size = readHeader(held)?.size ?? 0;
            if (size > held.length) {
                break;
            }
            const block = held.subarray(0, size);
            if (!isIntact(block)) {
                // A file system can leave zeros after a power cut.
                return held.subarray(Math.max(0, size - 1)).some(Boolean) ? 'damaged' : 'cut';
            }
            if (!await onBlock(block, offset)) {
                return 'damaged';
            }
            held = held.subarray(size);
            offset += size;
        }
    }
    return held.length > 0 ? 'cut' : 'whole';
}

async function* withEnd<T>(items: AsyncIterable<T> | Iterable<T>): AsyncGenerator<T | undefined> {
    yield* items;
    yield undefined;
}
