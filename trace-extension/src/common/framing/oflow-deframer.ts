import { StreamListener } from './framing';

/** Twice what Orbuculum sends. */
const LONGEST_PACKET = 8192;
const FULL_BLOCK = 0xff;

/** Takes Orbuculum's OFLOW apart: COBS packets, each a stream's tag, its bytes and a checksum. */
export class OflowDeframer {
    readonly counts = { skipped: 0, packets: 0, badPackets: 0 };
    private readonly packet = new Uint8Array(LONGEST_PACKET);
    /** It goes on counting past the longest packet. */
    private filled = 0;

    constructor(private readonly listener: StreamListener) { }

    push(chunk: Uint8Array): void {
        for (let from = 0; from < chunk.length;) {
            const zero = chunk.indexOf(0, from);
            const end = zero < 0 ? chunk.length : zero;
            if (this.filled + end - from <= LONGEST_PACKET) {
                this.packet.set(chunk.subarray(from, end), this.filled);
            }
            this.filled += end - from;
            if (zero >= 0 && this.filled > 0) {
                this.takePacket();
            }
            from = end + 1;
        }
    }

    interrupt(): void {
        this.counts.skipped += this.filled;
        this.filled = 0;
    }

    private takePacket(): void {
        const { packet, filled } = this;
        let [at, length, sum] = [0, 0, 0];
        while (at < filled && filled <= LONGEST_PACKET) {
            const block = packet[at++];
            const end = at + block - 1;
            for (const stop = Math.min(end, filled); at < stop; at++) {
                sum += packet[length++] = packet[at];
            }
            at = end;
            if (block !== FULL_BLOCK && at < filled) {
                packet[length++] = 0;
            }
        }
        if (at === filled && length > 2 && sum % 256 === 0) {
            this.counts.packets++;
            this.filled = 0;
            this.listener(packet[0], packet.subarray(1, length - 1));
        } else {
            this.counts.badPackets++;
            this.interrupt();
        }
    }
}
