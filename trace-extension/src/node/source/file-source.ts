import { constants, createReadStream, openSync } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { cannot } from '@boardside/device-monitor-extension/lib/node/system-errors';
import { Source, SourceListener, SourceOptions } from './source';

const CHUNK_BYTES = 2 ** 20;

export async function openFile({ source: path, chunkBytes = CHUNK_BYTES }: SourceOptions, listener: SourceListener): Promise<Source> {
    const fail = (error: unknown): Promise<never> => Promise.reject(cannot(`read ${path}`, error));
    const stats = await stat(path).catch(fail);
    if (stats.isDirectory()) {
        return fail({ code: 'EISDIR' });
    }
    if (!stats.isFile()) {
        return follow(stats.isFIFO() ? await openPipe(path).catch(fail) : createReadStream(path), listener);
    }
    const file = await open(path).catch(fail);
    // The next chunk is read while this one is decoded.
    async function* chunks(): AsyncGenerator<Uint8Array> {
        const buffers = [Buffer.allocUnsafe(chunkBytes), Buffer.allocUnsafe(chunkBytes)];
        try {
            for (let read = await file.read(buffers[0]); read.bytesRead > 0;) {
                const next = file.read(buffers.reverse()[0]);
                next.catch(() => undefined);
                yield read.buffer.subarray(0, read.bytesRead);
                read = await next;
            }
        } finally {
            await file.close();
        }
    }
    return { size: stats.size, close: pump(chunks(), listener) };
}

/** Read as a file, a pipe with no writer or a silent one blocks a thread, and the process cannot end. Only Linux polls one reliably. */
async function openPipe(path: string): Promise<Readable> {
    const { Socket } = await import('node:net');
    return process.platform === 'linux'
        ? new Socket({ fd: openSync(path, constants.O_RDONLY | constants.O_NONBLOCK), writable: false })
        : createReadStream(path);
}

export const openStandardInput = async (_: SourceOptions, listener: SourceListener): Promise<Source> => follow(process.stdin, listener);

function follow(stream: Readable, listener: SourceListener): Source {
    const stop = pump(stream, listener);
    return {
        close() {
            stop();
            stream.destroy();
        }
    };
}

/** Returns the function that stops it. */
function pump(chunks: AsyncIterable<Uint8Array>, listener: SourceListener): () => void {
    let stopped = false;
    (async (): Promise<void> => {
        for await (const chunk of chunks) {
            if (stopped) {
                return;
            }
            await listener.onData(chunk);
        }
    })().then(() => stopped || listener.onEnd(), error => stopped || listener.onEnd(cannot('read the trace', error).message));
    return () => void (stopped = true);
}
