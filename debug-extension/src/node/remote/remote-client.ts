import { Link, LinkListener } from '@boardside/device-monitor-extension/lib/node/link/link';
import { INTERRUPT, PacketReader, expanded, framed, hex, isStopReply, resumes } from '../../common/gdb/remote-packets';
import { Turns } from '../turns';
import { Memory, MemoryFault } from './memory';

export type OpenLink = (listener: LinkListener) => Promise<Link>;

/** Erasing a whole chip and a user's monitor command can be silent for long. */
const SLOW_PACKET = /^(vFlash|qRcmd|qCRC|vAttach)/;
const SLOW_FACTOR = 12;
/** A large packet is silent for as long as it travels. This is half of what the slowest Wi-Fi probe manages. */
const SLOWEST_BYTES_PER_MS = 0.5;
const UNANSWERED_PACKET = /^(k$|r$|R)/;
const MAX_RESENDS = 5;

interface Exchange {
    readonly packet: string;
    readonly onOutput?: (packet: string) => void;
    resends: number;
    resolve(reply: string): void;
    reject(error: Error): void;
}

/** Speaks GDB's remote protocol to a probe or server, one exchange at a time. */
export class RemoteClient implements Memory {
    /** Resolves to the reason when the link drops or falls silent, and never after `close`. */
    readonly lost: Promise<Error>;
    /** The server does not wait for one, so it can travel with the next packet. */
    takesLateAcknowledgement = false;
    /** What the server answered to `qSupported`. */
    private features = '';
    private link!: Link;
    private readonly turns = new Turns();
    private exchangeInFlight?: Exchange;
    private silence?: NodeJS.Timeout;
    private acknowledges = true;
    private owed = '';
    private motionsWaiting = 0;
    private interruptIsDue = false;
    private end?: Error;
    private reportLoss!: (error: Error) => void;
    private readonly reader = new PacketReader({
        onPacket: reply => this.takeReply(reply),
        onDamage: () => this.acknowledges ? this.put('-') : this.lose('sent a damaged packet'),
        onSignal: signal => signal === '-' && this.resend()
    });

    private constructor(private readonly name: string, private readonly silenceMs: number) {
        this.lost = new Promise(resolve => this.reportLoss = resolve);
    }

    /** `name` starts the sentence that reports a loss. */
    static async open(name: string, openLink: OpenLink, silenceMs: number): Promise<RemoteClient> {
        const client = new RemoteClient(name, silenceMs);
        client.link = await openLink({
            onData: chunk => {
                client.silence?.refresh();
                client.reader.push(Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length).toString('latin1'));
            },
            onLost: () => client.lose('closed the connection or was unplugged')
        });
        return client;
    }

    /** The first exchange. Resolves to the server's features. */
    async greet(qSupported = 'qSupported'): Promise<string> {
        // OpenOCD waits for this.
        this.put('+');
        this.features = await this.exchange(qSupported);
        if (this.features.includes('QStartNoAckMode+') && await this.exchange('QStartNoAckMode') === 'OK') {
            this.acknowledges = false;
        }
        return this.features;
    }

    /** The reply is as the server sent it. `onOutput` gets the console packets that come before it. */
    exchange(packet: string, onOutput?: (packet: string) => void): Promise<string> {
        this.motionsWaiting += Number(resumes(packet));
        return this.turns.take(() => new Promise((resolve, reject) => {
            this.motionsWaiting -= Number(resumes(packet));
            if (this.end) {
                return reject(this.end);
            }
            this.put(framed(packet));
            if (UNANSWERED_PACKET.test(packet)) {
                return resolve('');
            }
            this.exchangeInFlight = { packet, onOutput, resends: 0, resolve, reject };
            if (!resumes(packet)) {
                this.expectAnswer(this.silenceMs * (SLOW_PACKET.test(packet) ? SLOW_FACTOR : 1) + packet.length / SLOWEST_BYTES_PER_MS);
            } else if (this.interruptIsDue) {
                this.interruptIsDue = false;
                this.interrupt();
            }
        }));
    }

    async ask(packet: string): Promise<string> {
        return expanded(await this.exchange(packet));
    }

    async listThreads(): Promise<string[]> {
        const threads: string[] = [];
        for (let reply = await this.ask('qfThreadInfo'); reply.startsWith('m'); reply = await this.ask('qsThreadInfo')) {
            threads.push(...reply.slice(1).split(','));
        }
        return threads;
    }

    /** For a packet that sets the target going. If that is still waiting for its turn, the interrupt follows it. */
    interrupt(): void {
        if (this.exchangeInFlight && resumes(this.exchangeInFlight.packet)) {
            this.put(INTERRUPT);
            this.expectAnswer(this.silenceMs);
        } else {
            this.interruptIsDue = this.motionsWaiting > 0;
        }
    }

    async read(address: number, length: number): Promise<Buffer> {
        const bytes = Buffer.alloc(length);
        for (let done = 0; done < length;) {
            const reply = await this.ask(`m${hex(address + done)},${hex(Math.min(length - done, this.chunkSize))}`);
            if (!/^([\da-f]{2})+$/i.test(reply)) {
                throw new MemoryFault(address + done);
            }
            done += bytes.write(reply, done, 'hex');
        }
        return bytes;
    }

    async write(address: number, bytes: Uint8Array): Promise<void> {
        for (let done = 0; done < bytes.length; done += this.chunkSize) {
            const chunk = Buffer.from(bytes.subarray(done, done + this.chunkSize));
            if (await this.ask(`M${hex(address + done)},${hex(chunk.length)}:${chunk.toString('hex')}`) !== 'OK') {
                throw new MemoryFault(address + done);
            }
        }
    }

    close(): Promise<void> {
        this.finish(new Error('The debug session has ended.'));
        return this.link.close();
    }

    /** Whole words, so that no register is read in two parts. */
    private get chunkSize(): number {
        const packetSize = parseInt(/PacketSize=([\da-f]+)/i.exec(this.features)?.[1] ?? '100', 16);
        return Math.max(4, (packetSize - 32) / 2 & ~3);
    }

    private takeReply(reply: string): void {
        if (this.acknowledges && this.takesLateAcknowledgement) {
            this.owed = '+';
        } else if (this.acknowledges) {
            this.put('+');
        }
        const exchange = this.exchangeInFlight;
        if (/^O[\da-f]{2}/i.test(reply)) {
            exchange?.onOutput?.(reply);
        } else if (exchange && (!isStopReply(reply) || resumes(exchange.packet) || /^[?v]/.test(exchange.packet))) {
            // Any other stop reply is news of a halt that nobody waits for, as QEMU sends when a client connects.
            this.settle()?.resolve(reply);
        }
    }

    private resend(): void {
        const exchange = this.exchangeInFlight;
        if (exchange && this.acknowledges && exchange.resends++ < MAX_RESENDS) {
            this.put(framed(exchange.packet));
        }
    }

    private expectAnswer(ms: number): void {
        this.silence ??= setTimeout(() => this.lose(`has not answered for ${Math.round(ms / 1000)} s`), ms);
    }

    private put(bytes: string): void {
        if (!this.end) {
            void this.link.write(Buffer.from(this.owed + bytes, 'latin1'));
            this.owed = '';
        }
    }

    private settle(): Exchange | undefined {
        const exchange = this.exchangeInFlight;
        clearTimeout(this.silence);
        this.exchangeInFlight = this.silence = undefined;
        return exchange;
    }

    private lose(cause: string): void {
        if (!this.end) {
            const error = new Error(`${this.name} ${cause}. Check it and its cable or network, then start again.`);
            this.reportLoss(error);
            this.finish(error);
        }
    }

    private finish(error: Error): void {
        this.end ??= error;
        this.settle()?.reject(this.end);
    }
}
