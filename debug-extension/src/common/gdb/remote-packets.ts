/** GDB's remote protocol. Packets are strings of one byte a character. */

export const INTERRUPT = '\x03';
const MAX_PACKET_SIZE = 2 ** 20;

export interface PacketListener {
    /** The payload as it was sent, still escaped. */
    onPacket(payload: string): void;
    onDamage(): void;
    /** `+`, `-` or an interrupt. */
    onSignal(signal: string): void;
}

export const hex = (value: number, digits = 0): string => value.toString(16).padStart(digits, '0');

export const toAddress = (value: number): string => `0x${hex(value, 8)}`;

function checksum(payload: string): number {
    let sum = 0;
    for (let index = 0; index < payload.length; index++) {
        sum += payload.charCodeAt(index);
    }
    return sum & 0xff;
}

export const framed = (payload: string): string => `$${payload}#${hex(checksum(payload), 2)}`;

/** Undoes the run-length encoding of a reply. */
export function expanded(payload: string): string {
    let result = '';
    let from = 0;
    for (let star = payload.indexOf('*'); star >= 0; star = payload.indexOf('*', from)) {
        result += payload.slice(from, star);
        result += result.slice(-1).repeat(Math.max(0, payload.charCodeAt(star + 1) - 29) || 0);
        from = star + 2;
    }
    return result + payload.slice(from);
}

export class PacketReader {
    /** From after the `$`, while inside a packet. */
    private pending?: string;
    /** From after the `#`. */
    private sum?: string;

    constructor(private readonly listener: PacketListener) { }

    push(chunk: string): void {
        for (let at = 0; at < chunk.length;) {
            if (this.pending === undefined) {
                this.readBetweenPackets(chunk[at++]);
            } else if (this.sum !== undefined) {
                this.readSum(this.pending, this.sum + chunk[at++]);
            } else {
                const pattern = /[#$]/g;
                pattern.lastIndex = at;
                const end = pattern.exec(chunk)?.index ?? chunk.length;
                // What is cut off here fails the checksum or the length check.
                this.pending += chunk.slice(at, Math.min(end, at + MAX_PACKET_SIZE - this.pending.length));
                this.pending = chunk[end] === '$' ? '' : this.pending;
                this.sum = chunk[end] === '#' ? '' : undefined;
                at = end + 1;
            }
        }
    }

    private readBetweenPackets(character: string): void {
        if (character === '$') {
            this.pending = '';
        } else if (character === '+' || character === '-' || character === INTERRUPT) {
            this.listener.onSignal(character);
        }
    }

    private readSum(payload: string, sum: string): void {
        this.sum = sum;
        if (sum.length === 2) {
            this.pending = this.sum = undefined;
            if (payload.length < MAX_PACKET_SIZE && parseInt(sum, 16) === checksum(payload)) {
                this.listener.onPacket(payload);
            } else {
                this.listener.onDamage();
            }
        }
    }
}

/** Its reply comes when the target next stops. */
export const resumes = (packet: string): boolean => /^([cCsSF]|vCont;)/.test(packet);

export const isStopReply = (reply: string): boolean => /^[STWX][\da-f]{2}/i.test(reply) && reply[0] < 'a';
