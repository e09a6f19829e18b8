import { Server, Socket } from 'node:net';
import { LOOPBACK, listen } from './remote/loopback';

const BATCH_MS = 16;
const MAX_WAITING_BYTES = 2 ** 18;

export interface ChannelViewer {
    onOpen(channel: Channel): void;
    onData(channel: Channel, bytes: Buffer): void;
}

/** Bytes to and from the target. They go to whoever is connected to `device`, such as the Device Monitor, or else to the viewer. */
export class Channel {
    /** Set by whatever carries the bytes just now. */
    sendToTarget: (bytes: Uint8Array) => void = () => undefined;
    private client?: Socket;
    private waiting: Buffer[] = [];
    private waitingBytes = 0;
    private droppedBytes = 0;
    private batch?: NodeJS.Timeout;
    private expectsClient: boolean;

    /** A `monitored` channel keeps its first bytes for the Device Monitor, which is about to connect. */
    constructor(
        readonly title: string,
        readonly device: string,
        readonly monitored: boolean,
        private readonly server: Server,
        private readonly viewer: ChannelViewer
    ) {
        this.expectsClient = monitored;
        server.on('connection', socket => this.accept(socket));
    }

    takeFromTarget(bytes: Uint8Array): void {
        if (this.waitingBytes + bytes.length + (this.client?.writableLength ?? 0) > MAX_WAITING_BYTES) {
            this.droppedBytes += bytes.length;
        } else {
            this.waiting.push(Buffer.from(bytes));
            this.waitingBytes += bytes.length;
        }
        if (this.client) {
            this.flush();
        } else if (!this.expectsClient) {
            this.batch ??= setTimeout(() => this.flush(), BATCH_MS);
        }
    }

    close(): void {
        this.flush();
        this.server.close();
        this.client?.destroySoon();
    }

    private accept(socket: Socket): void {
        this.client?.destroy();
        this.client = socket;
        this.expectsClient = false;
        socket.on('data', bytes => this.sendToTarget(bytes));
        socket.on('close', () => this.client = this.client === socket ? undefined : this.client);
        this.flush();
    }

    private flush(): void {
        clearTimeout(this.batch);
        this.batch = undefined;
        if (this.droppedBytes > 0 && !this.client?.writableLength) {
            this.waiting.push(Buffer.from(`\r\n[${this.droppedBytes} bytes came faster than they could be shown]\r\n`));
            this.droppedBytes = 0;
        }
        const bytes = Buffer.concat(this.waiting);
        [this.waiting, this.waitingBytes] = [[], 0];
        if (bytes.length > 0 && this.client) {
            this.client.write(bytes);
        } else if (bytes.length > 0) {
            this.viewer.onData(this, bytes);
        }
    }
}

/** A session's channels, which outlive a restart so that their terminals and the Device Monitor stay connected. */
export class Channels {
    private readonly byTitle = new Map<string, Channel>();

    constructor(private readonly viewer: ChannelViewer) { }

    get monitored(): Channel | undefined {
        return [...this.byTitle.values()].find(channel => channel.monitored);
    }

    get(title: string): Channel | undefined {
        return this.byTitle.get(title);
    }

    async open(title: string, monitored: boolean): Promise<Channel> {
        let channel = this.get(title);
        if (!channel) {
            const { server, port } = await listen();
            channel = new Channel(title, `tcp://${LOOPBACK}:${port}`, monitored, server, this.viewer);
            this.byTitle.set(title, channel);
            this.viewer.onOpen(channel);
        }
        return channel;
    }

    close(): void {
        this.byTitle.forEach(channel => channel.close());
    }
}
