import { fork } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { AddressInfo, createServer, Socket } from 'node:net';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

/** The probe's end of a link. It emits `open`, `data` and `close` as the host does those, and loses what it sends while closed. */
export interface Port extends EventEmitter {
    name: string;
    write(bytes: Buffer): void;
    drop(): Promise<unknown>;
    dispose(): Promise<unknown>;
}

export async function openPtyPort(): Promise<Port> {
    const holder = fork(join(__dirname, 'pty-holder.js'), { execArgv: [], serialization: 'advanced' });
    const ended = once(holder, 'exit');
    const [{ path }] = await Promise.race([once(holder, 'message'), ended.then(() => Promise.reject(new Error('No pty was made.')))]);
    const dispose = () => {
        holder.kill();
        return ended;
    };
    const write = (bytes: Buffer) => holder.send(bytes, () => undefined);
    const port = Object.assign(new EventEmitter(), { name: path, write, drop: dispose, dispose });
    holder.on('message', ({ event, data }: { event: string; data?: Buffer }) => port.emit(event, data));
    return port;
}

/** It serves its latest client, and goes on listening after a drop. */
export async function openTcpPort(): Promise<Port> {
    let client: Socket | undefined;
    const drop = async () => {
        if (client) {
            client.destroy();
            client = undefined;
            port.emit('close');
        }
    };
    const server = createServer({ noDelay: true }, socket => {
        drop();
        client = socket;
        port.emit('open');
        socket.on('data', bytes => port.emit('data', bytes)).on('error', () => undefined).on('close', () => client === socket && drop());
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const port = Object.assign(new EventEmitter(), {
        name: `127.0.0.1:${(server.address() as AddressInfo).port}`,
        write: (bytes: Buffer) => client?.write(bytes),
        drop,
        dispose: () => Promise.all([drop(), new Promise(done => server.close(done))])
    });
    return port;
}

/** One direction of a link. Returns the function that takes what is to happen once so many bytes have crossed it. */
export function pace(bytesPerSecond?: number) {
    let line = Promise.resolve();
    return (size: number, arrive: () => void) => {
        line = line.then(() => bytesPerSecond ? setTimeout(1000 * size / bytesPerSecond) : undefined).then(arrive);
    };
}
