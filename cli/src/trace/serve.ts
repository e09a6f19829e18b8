import { statSync } from 'node:fs';
import { Socket } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import { LOOPBACK } from '@boardside/debug-extension/lib/node/remote/loopback';
import { stopRequested } from '@boardside/device-monitor-extension/lib/node/stop-signals';
import { TraceDecoder } from '@boardside/trace-extension/lib/common/trace-decoder';
import { TraceReader } from '@boardside/trace-extension/lib/node/source/trace-reader';
import { StreamServer } from '@boardside/trace-extension/lib/node/stream-server';
import { UsageError } from '../failure';
import { ReadOptions, readTrace, tell } from './read-trace';

interface ServeOptions extends ReadOptions {
    readonly streams: number[];
    readonly port: number;
}

export async function serve(source: string, options: ServeOptions): Promise<void> {
    const { streams, port, durationMs } = options;
    if (port + streams.length > 65536) {
        throw new UsageError(`There are not ${streams.length} ports from ${port} on. Give a lower --port.`);
    }
    const isFile = statSync(source, { throwIfNoEntry: false })?.isFile();
    const server = new StreamServer(isFile ? (stream, client) => replay(source, options, stream, client) : undefined);
    const stopped = Promise.race([stopRequested(), ...durationMs === undefined ? [] : [setTimeout(durationMs, 0, { ref: false })]]);
    await server.listen(streams, port);
    try {
        server.ports.forEach(([stream, at]) => console.log(`Stream ${stream} is at tcp://${LOOPBACK}:${at}`));
        await readTrace(source, options, isFile ? {} : { onStream: (id, bytes) => server.write(id, bytes) });
        // Their clients may be still to come.
        await ((isFile || source === '-') && stopped);
        if (server.dropped > 0) {
            tell(`${server.dropped} bytes came faster than a client took them, and were dropped for it.`);
        }
    } finally {
        server.close();
    }
}

/** Each client gets the whole of a file, at its own pace. */
function replay(source: string, { framing }: ServeOptions, stream: number, client: Socket): void {
    const decoder = new TraceDecoder({
        framing: framing === 'auto' ? undefined : framing,
        onStream: (id, bytes) => id === stream && client.write(Buffer.from(bytes))
    });
    let goOn: (() => void) | undefined;
    const reader = new TraceReader({ source, reconnect: false }, decoder, {
        onDecoded: () => client.writableNeedDrain ? new Promise<void>(resolve => goOn = resolve) : undefined
    });
    client.on('drain', () => goOn?.()).on('close', () => reader.close().then(goOn));
    reader.open().then(() => reader.ended).then(() => client.end(), () => client.destroy());
}
