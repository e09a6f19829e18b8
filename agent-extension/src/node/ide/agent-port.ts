import { once } from 'node:events';
import { AddressInfo, Socket, createServer } from 'node:net';
import { LOOPBACK } from '@boardside/debug-extension/lib/node/remote/loopback';
import { admitBridge, newSecret } from '../bridge/handshake';
import { IdeAddress, publishIde, withdrawIde } from '../bridge/ide-files';

const MAX_CONNECTIONS = 128;

/** The IDE's port for bridges, and the file that tells them of it. */
export class AgentPort {
    private readonly secret = newSecret();
    private readonly server = createServer(socket => void this.admit(socket).catch(() => socket.destroy())).unref();
    private address?: IdeAddress;

    constructor(private readonly configFolder: string, private readonly serve: (socket: Socket) => Promise<void>) {
        this.server.maxConnections = MAX_CONNECTIONS;
    }

    async open(wantedPort: number): Promise<void> {
        const listen = (port: number): Promise<unknown> => once(this.server.listen(port, LOOPBACK), 'listening');
        await listen(wantedPort).catch(() => listen(0));
        this.announce([]);
    }

    announce(folders: readonly string[]): void {
        if (this.server.listening) {
            const { port } = this.server.address() as AddressInfo;
            publishIde(this.configFolder, this.address = { pid: process.pid, port, secret: this.secret, folders, usedAt: Date.now() });
        }
    }

    close(): void {
        void (this.address && withdrawIde(this.configFolder, this.address));
        this.server.close();
    }

    private async admit(socket: Socket): Promise<void> {
        await (await admitBridge(socket, this.secret) ? this.serve(socket) : socket.destroy());
    }
}
