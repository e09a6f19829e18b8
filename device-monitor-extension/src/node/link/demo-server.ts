import { once } from 'node:events';
import { Server, Socket, createServer } from 'node:net';
import { DemoDevice, DemoDeviceOptions } from '../demo/demo-device';

/** Like a UART, the device does not wait for a client that has stopped reading. */
const MAX_UNREAD_BYTES = 1024 * 1024;

/** Serves one demo device on loopback. Like a board, it boots when first plugged in and keeps its state between clients. */
export async function serveDemoDevice(port: number, options: DemoDeviceOptions): Promise<Server> {
    const clients = new Set<Socket>();
    const send = (bytes: Uint8Array): void => clients.forEach(socket => {
        if (socket.writable && socket.writableLength < MAX_UNREAD_BYTES) {
            socket.write(bytes);
        }
    });
    let device: DemoDevice | undefined;
    const server = createServer({ noDelay: true }, socket => {
        clients.add(socket);
        device ??= new DemoDevice(send, options);
        socket.on('data', bytes => device?.receive(bytes));
        socket.on('error', () => socket.destroy());
        socket.on('close', () => clients.delete(socket));
    });
    server.on('close', () => device?.dispose());
    await once(server.listen(port, '127.0.0.1'), 'listening');
    return server;
}
