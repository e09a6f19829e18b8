import { ETM_STREAM, Framing, ITM_STREAM, StreamListener } from './framing/framing';
import { StreamSplitter } from './framing/stream-splitter';
import { ItmDecoder } from './itm/itm-decoder';
import { startOfItm } from './itm/itm-evidence';
import { PacketCounts } from './itm/packet-counts';
import { CODE_COUNT, Code, PacketBatch, isDataTrace, isSoftware, portOf } from './itm/packets';
import { NOISE_HINT, TraceStats, describeWrongFraming } from './trace-stats';

const WEIGHED_FOR_START = 512;

export interface DecoderOptions {
    /** Detected by default. */
    readonly framing?: Framing;
    readonly itmStream?: number;
    readonly etmStream?: number;
    /** What bytes with no frames around them are, whatever they look like. */
    readonly unframed?: 'etm';
    onPackets?(batch: PacketBatch): void;
    onEtm?(bytes: Uint8Array): void;
    onStream?: StreamListener;
}

function nonZero(counts: Float64Array): Record<number, number> {
    const found: Record<number, number> = {};
    counts.forEach((count, index) => count > 0 && (found[index] = count));
    return found;
}

/** From the bytes of a source to packets, and counts of them. */
export class TraceDecoder {
    private readonly splitter: StreamSplitter;
    private readonly itm = new ItmDecoder(batch => this.takePackets(batch));
    private readonly streams = new Float64Array(256);
    private readonly counts = new PacketCounts();
    private bytes = 0;
    private bytesAtLastTick = 0;
    /** The first bytes of the ITM stream, while it is not known where a packet starts in them. */
    private itmHead?: number[] = [];

    constructor(private readonly options: DecoderOptions = {}) {
        this.splitter = new StreamSplitter({
            onStream: (id, bytes) => this.takeStream(id, bytes),
            damage: () => this.itm.skipped,
            onInterrupt: () => {
                this.lockOnItm();
                this.itm.interrupt();
                this.itmHead = [];
            }
        }, options.framing);
    }

    get framing(): Framing | undefined {
        return this.splitter.framing;
    }

    get isFramed(): boolean {
        return this.framing === 'tpiu' || this.framing === 'oflow';
    }

    /** Why the results may be wrong. */
    get hint(): string | undefined {
        const { likelier, framing, isNoise } = this.splitter;
        return likelier ? describeWrongFraming(framing!, likelier) : isNoise && this.itm.skipped > 0 ? NOISE_HINT : undefined;
    }

    get stats(): TraceStats {
        const { byCode: codes, entries } = this.counts;
        const ports = new Float64Array(portOf(CODE_COUNT));
        codes.forEach((count, code) => ports[portOf(code)] += isSoftware(code) ? count : 0);
        return {
            framing: this.framing ?? null,
            bytes: this.bytes,
            skipped: this.splitter.skipped + this.itm.skipped,
            streams: nonZero(this.streams),
            ports: nonZero(ports),
            pcSamples: codes[Code.PcSample] + codes[Code.Sleep],
            sleepSamples: codes[Code.Sleep],
            overflows: codes[Code.Overflow],
            exceptions: nonZero(entries),
            dataTracePackets: codes.reduce((sum, count, code) => isDataTrace(code) ? sum + count : sum, 0),
            timestamps: this.itm.hasTimestamps
        };
    }

    push(chunk: Uint8Array): void {
        this.bytes += chunk.length;
        this.splitter.push(chunk);
    }

    /** For a live source, several times a second: lets out what waits for bytes that may never come. */
    tick(): void {
        const isIdle = this.bytes === this.bytesAtLastTick;
        this.bytesAtLastTick = this.bytes;
        this.splitter.settle(isIdle);
        this.lockOnItm();
        if (isIdle || !this.itm.hasTimestamps) {
            this.itm.flush();
        }
    }

    /** The source has closed. It may come back. */
    end(): void {
        this.splitter.end();
    }

    private takeStream(id: number, bytes: Uint8Array): void {
        const { isFramed, options: { onStream, onEtm, unframed, itmStream = ITM_STREAM, etmStream = ETM_STREAM } } = this;
        this.streams[id] += isFramed ? bytes.length : 0;
        onStream?.(id, bytes);
        if (isFramed ? id === etmStream : unframed || id === ETM_STREAM) {
            onEtm?.(bytes);
        } else if (!isFramed || id === itmStream) {
            const head = bytes.subarray(0, this.itmHead ? WEIGHED_FOR_START - this.itmHead.length : 0);
            if (this.itmHead?.push(...head) === WEIGHED_FOR_START) {
                this.lockOnItm();
            }
            this.itm.push(bytes.subarray(head.length));
        }
    }

    private lockOnItm(): void {
        if (this.itmHead?.length) {
            const head = Uint8Array.from(this.itmHead);
            const start = startOfItm(head, this.splitter.skipped > 0);
            this.itmHead = undefined;
            this.itm.skipped += start;
            this.itm.push(head.subarray(start));
        }
    }

    private takePackets(batch: PacketBatch): void {
        this.counts.add(batch);
        this.options.onPackets?.(batch);
    }
}
