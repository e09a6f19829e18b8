import { once } from 'node:events';
import { Server, createServer } from 'node:net';
import { DemoDevice, DemoDeviceOptions } from '../demo/demo-device';

/** Like a UART, the device does not wait for a client that has stopped reading. */
const MAX_UNREAD_BYTES = 1024 * 1024;

/** Serves the demo device on loopback. Each client gets a freshly booted one. */
export async function serveDemoDevice(port: number, options: DemoDeviceOptions): Promise<Server> {
    const server = createServer({ noDelay: true }, socket => {
        const device = new DemoDevice(bytes => {
            if (socket.writable && socket.writableLength < MAX_UNREAD_BYTES) {
                socket.write(bytes);
            }
        }, options);
        socket.on('data', bytes => device.receive(bytes));
        socket.on('error', () => socket.destroy());
        socket.on('close', () => device.dispose());
    });
    await once(server.listen(port, '127.0.0.1'), 'listening');
    return server;
}
