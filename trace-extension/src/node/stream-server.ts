import { once } from 'node:events';
import { AddressInfo, Server, Socket, createServer } from 'node:net';
import { LOOPBACK } from '@boardside/debug-extension/lib/node/remote/loopback';
import { ByteRing } from '@boardside/device-monitor-extension/lib/common/byte-ring';
import { cannot } from '@boardside/device-monitor-extension/lib/node/system-errors';

/** For each client, and for each stream until its first client comes. */
const MOST_WAITING = 2 ** 22;

interface Outlet {
    readonly server: Server;
    readonly clients: Set<Socket>;
    early?: ByteRing;
}

/** Each stream of a trace on a loopback port of its own, as Orbuculum's legacy ports have them. */
export class StreamServer {
    /** Bytes that a client did not take in time. */
    dropped = 0;
    private readonly outlets = new Map<number, Outlet>();

    /** `replay` serves a client in place of the live bytes. */
    constructor(private readonly replay?: (stream: number, client: Socket) => void) { }

    get ports(): [stream: number, port: number][] {
        return [...this.outlets].map(([stream, { server }]) => [stream, (server.address() as AddressInfo).port]);
    }

    /** From port 0 on, each gets a free one. */
    async listen(streams: readonly number[], firstPort: number): Promise<void> {
        for (const stream of streams) {
            const server = createServer(client => this.accept(stream, client));
            this.outlets.set(stream, { server, clients: new Set(), early: new ByteRing(MOST_WAITING) });
        }
        for (const [index, { server }] of [...this.outlets.values()].entries()) {
            const port = firstPort && firstPort + index;
            await once(server.listen(port, LOOPBACK), 'listening').catch(error => {
                this.close();
                throw cannot(`serve stream ${streams[index]} on port ${port}`, error);
            });
        }
    }

    write(stream: number, bytes: Uint8Array): void {
        const outlet = this.outlets.get(stream);
        outlet?.early?.add(bytes);
        for (const client of outlet?.clients ?? []) {
            if (client.writableLength < MOST_WAITING) {
                client.write(Buffer.from(bytes));
            } else {
                this.dropped += bytes.length;
            }
        }
    }

    close(): void {
        for (const { server, clients } of this.outlets.values()) {
            server.close();
            clients.forEach(client => client.destroy());
        }
        this.outlets.clear();
    }

    private accept(stream: number, client: Socket): void {
        const outlet = this.outlets.get(stream)!;
        outlet.clients.add(client);
        client.setNoDelay().on('error', () => client.destroy()).on('close', () => outlet.clients.delete(client)).resume();
        outlet.early?.last().forEach(part => client.write(part));
        outlet.early = undefined;
        this.replay?.(stream, client);
    }
}
