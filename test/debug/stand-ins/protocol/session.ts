import { Core } from '../target/core';
import { frame, packetReader, textToHex } from './packets';

export const PACKET_SIZE = 1024;

/** A pattern, and what answers it when given its groups. An answer that is not a string sends nothing. */
export type Rule = [RegExp, (...groups: string[]) => unknown];

export function follow(rules: Rule[], text: string, otherwise: () => unknown) {
    const rule = rules.find(([pattern]) => pattern.test(text));
    return rule ? rule[1](...rule[0].exec(text)!.slice(1)) : otherwise();
}

interface Dialect {
    answer(packet: string): unknown;
    stopReply(): string | Promise<string>;
}

/** One client's conversation. Until a run that it has started ends, its packets are thrown away unacknowledged. */
export class Session {
    readonly packets: string[] = [];
    acknowledges = true;
    awaitsStop = false;
    private lastSent = Buffer.alloc(0);
    private queue: Promise<unknown> = Promise.resolve();

    readonly receive = packetReader(
        (packet, intact) => {
            this.packets.push(packet);
            this.inTurn(() => this.handlePacket(packet, intact));
        },
        character => this.inTurn(() => this.handleCharacter(character)));

    constructor(private readonly core: Core, private readonly write: (bytes: Buffer) => void, private readonly dialect: Dialect) {
        core.on('halt', () => this.inTurn(() => this.reportStop()));
    }

    inTurn(task: () => unknown) {
        return this.queue = this.queue.then(task).catch(() => this.send('EFF'));
    }

    send(packet: string) {
        this.write(this.lastSent = frame(packet));
    }

    notify(notification: string) {
        this.write(frame(notification, '%'));
    }

    print(text: string) {
        this.send(`O${textToHex(text)}`);
    }

    async awaitStop() {
        this.awaitsStop = true;
        await this.reportStop();
    }

    private async reportStop() {
        if (this.awaitsStop && !this.core.running) {
            this.awaitsStop = false;
            this.send(await this.dialect.stopReply());
        }
    }

    private async handleCharacter(character: string) {
        if (character === '\x03' && this.awaitsStop) {
            await this.core.halt();
        } else if (character === '-' && this.acknowledges) {
            this.write(this.lastSent);
        }
    }

    private async handlePacket(packet: string, intact: boolean) {
        if (this.awaitsStop || packet.length >= PACKET_SIZE) {
            return;
        }
        // A new client starts with this, whatever mode the last one left behind.
        this.acknowledges ||= packet.startsWith('qSupported');
        if (this.acknowledges) {
            this.write(Buffer.from(intact ? '+' : '-'));
            if (!intact) {
                return;
            }
        }
        const reply = await this.dialect.answer(packet);
        if (typeof reply === 'string') {
            this.send(reply);
        }
    }
}
