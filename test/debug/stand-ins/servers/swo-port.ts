import { once } from 'node:events';
import { createServer, Server, Socket } from 'node:net';
import { Core } from '../target/core';
import { TraceHardware } from '../target/trace-hardware';

/** A server's SWO capture. The target prints "hello" each time it is set going. */
export class SwoPort {
    private server?: Server;
    private readonly clients = new Set<Socket>();

    constructor(core: Core, readonly hardware: TraceHardware) {
        core.on('resume', () => this.clients.forEach(client => client.write(hardware.print('hello'))));
    }

    async open(port: number) {
        if (!this.server) {
            this.server = createServer(client => this.clients.add(client.on('error', () => undefined)));
            await once(this.server.listen(port, '127.0.0.1'), 'listening');
        }
    }

    close() {
        this.clients.forEach(client => client.destroy());
        this.clients.clear();
        this.server?.close();
        this.server = undefined;
    }
}
