import { closeSync, createReadStream, openSync, readSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { DeviceError } from '../../common/device-error';
import { cannot } from '../system-errors';
import { readHeader } from './block';
import { BlockList, ListedBlock, rowAfter } from './block-list';
import { ENDING_NOTES, readBlocks } from './read-blocks';

const MAX_GIGABYTES = 2;
/** About six days. */
const MAX_BLOCKS = 2 ** 20;

/** Reads a recording once, and keeps only where its blocks are. */
export async function indexFile(path: string): Promise<BlockList> {
    const blocks: ListedBlock[] = [];
    try {
        const stats = await stat(path);
        if (!stats.isFile() || stats.size > MAX_GIGABYTES * 2 ** 30) {
            throw new Error(
                stats.isFile() ? `it is over ${MAX_GIGABYTES} GB. "boardside decode" reads any size` : 'it is not a plain file'
            );
        }
        const ending = await readBlocks(createReadStream(path, { highWaterMark: 2 ** 20 }), basename(path), (bytes, offset) => {
            const header = readHeader(bytes)!;
            const last = blocks.at(-1);
            return header.time >= (last?.time ?? 0) &&
                blocks.push({ ...header, firstRow: rowAfter(last), read: readerOf(path, offset, header.size) }) < MAX_BLOCKS;
        });
        return {
            blocks,
            note: blocks.length < MAX_BLOCKS ? ENDING_NOTES[ending] : 'Only its start is shown. "boardside decode" reads it all.'
        };
    } catch (error) {
        throw error instanceof DeviceError ? error : new DeviceError('cannot-open', cannot(`read ${path}`, error).message);
    }
}

function readerOf(path: string, offset: number, size: number): () => Buffer {
    return () => {
        const [bytes, file] = [Buffer.allocUnsafe(size), openSync(path, 'r')];
        try {
            return bytes.subarray(0, readSync(file, bytes, 0, size, offset));
        } finally {
            closeSync(file);
        }
    };
}
