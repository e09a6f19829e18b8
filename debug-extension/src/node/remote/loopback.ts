import { once } from 'node:events';
import { AddressInfo, Server, createServer } from 'node:net';

export const LOOPBACK = '127.0.0.1';

export interface Listening {
    readonly server: Server;
    readonly port: number;
}

/** Port 0 is any free one. */
export async function listen(port = 0): Promise<Listening> {
    const server = createServer({ noDelay: true }, socket => socket.on('error', () => socket.destroy()));
    await once(server.listen(port, LOOPBACK), 'listening');
    return { server, port: (server.address() as AddressInfo).port };
}

export async function isFree(port: number): Promise<boolean> {
    const listening = await listen(port).catch(() => undefined);
    await new Promise(resolve => listening ? listening.server.close(resolve) : resolve(undefined));
    return listening !== undefined;
}

export async function freePorts(count: number): Promise<number[]> {
    const all = await Promise.all(Array.from({ length: count }, () => listen()));
    await Promise.all(all.map(({ server }) => once(server.close(), 'close')));
    return all.map(({ port }) => port);
}
