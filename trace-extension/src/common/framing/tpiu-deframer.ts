import { StreamListener } from './framing';

export const FRAME_SIZE = 16;
export const PADDING_STREAM = 0;
export const TRIGGER_STREAM = 0x7d;
export const FULL_SYNC = [0xff, 0xff, 0xff, 0x7f];

const SYNC_BYTE = 0xff;
const SYNC_END = 0x7f;
/** No stream has this id, so it stands for the bytes before the first id. */
const UNKNOWN_STREAM = 0x7f;
const PIECE = 4096;
const ROOM = PIECE + FRAME_SIZE;

/** A sync has 0xff at an even place, and only that byte carries into bit 8. */
const hasSync = (bytes: Uint8Array, at: number): boolean =>
    (bytes[at] + 1 | bytes[at + 2] + 1 | bytes[at + 4] + 1 | bytes[at + 6] + 1 |
        bytes[at + 8] + 1 | bytes[at + 10] + 1 | bytes[at + 12] + 1 | bytes[at + 14] + 1) > SYNC_BYTE;

/** Takes the 16-byte frames of a CoreSight formatter apart. The first byte must start a frame, unless a sync follows. */
export class TpiuDeframer {
    readonly counts = { skipped: 0, frames: 0, oddIds: 0, syncs: 0, halfSyncs: 0, brokenSyncs: 0 };
    /** How often each id has come. */
    readonly idCounts = new Uint32Array(128);
    private readonly frame = new Uint8Array(FRAME_SIZE);
    private filled = 0;
    private syncBytes = 0;
    private id = UNKNOWN_STREAM;
    /** Each stream has its own part. */
    private readonly output = new Uint8Array(128 * ROOM);
    private readonly ends = Int32Array.from({ length: 128 }, (_, id) => id * ROOM);

    constructor(private readonly listener: StreamListener) { }

    push(chunk: Uint8Array): void {
        for (let from = 0; from < chunk.length; from += PIECE) {
            this.read(chunk, from, Math.min(from + PIECE, chunk.length));
            this.emit();
        }
    }

    /** The bytes of the frame that is not yet whole. It then expects them again. */
    takeBack(): Uint8Array {
        const bytes = Uint8Array.of(...this.frame.subarray(0, this.filled), ...Array(Math.min(this.syncBytes, 3)).fill(SYNC_BYTE));
        this.filled = this.syncBytes = 0;
        return bytes;
    }

    /** The next byte starts a frame, and does not go on from the last. */
    interrupt(): void {
        this.counts.skipped += this.filled;
        this.filled = this.syncBytes = 0;
        this.id = UNKNOWN_STREAM;
    }

    private read(bytes: Uint8Array, from: number, end: number): void {
        for (let at = from; at < end;) {
            if (this.filled + this.syncBytes === 0 && at + FRAME_SIZE <= end && !hasSync(bytes, at)) {
                this.takeFrame(bytes, at);
                at += FRAME_SIZE;
            } else {
                this.takeByte(bytes[at++]);
            }
        }
    }

    private takeByte(byte: number): void {
        if (byte === SYNC_BYTE && this.filled % 2 === 0) {
            this.syncBytes++;
        } else if (this.syncBytes > 0) {
            this.endSync(byte);
        } else {
            this.frame[this.filled++] = byte;
            if (this.filled === FRAME_SIZE) {
                this.takeFrame(this.frame, 0);
                this.filled = 0;
            }
        }
    }

    private endSync(byte: number): void {
        const { counts } = this;
        if (byte === SYNC_END && this.syncBytes === 1) {
            counts.halfSyncs++;
        } else if (byte === SYNC_END && this.syncBytes === 3 && this.filled === 0) {
            counts.syncs++;
        } else {
            counts.brokenSyncs++;
            this.interrupt();
        }
        this.syncBytes = 0;
    }

    private takeFrame(bytes: Uint8Array, start: number): void {
        const last = start + FRAME_SIZE - 1;
        const { output, ends, counts } = this;
        let { id } = this;
        let end = ends[id];
        for (let at = start, flags = bytes[last]; at < last; at += 2, flags >>= 1) {
            const byte = bytes[at];
            let hasData = at + 1 < last;
            if ((byte & 1) === 0) {
                output[end++] = byte | flags & 1;
            } else {
                // With its flag, an id holds only after the next byte.
                if (flags & 1 && hasData) {
                    output[end++] = bytes[at + 1];
                    hasData = false;
                }
                this.idCounts[byte >> 1]++;
                // Inside a frame, an id is seldom repeated, and padding lasts to the end.
                counts.oddIds += at > start && (byte >> 1 === id || id === PADDING_STREAM) ? 1 : 0;
                ends[id] = end;
                id = byte >> 1;
                end = ends[id];
            }
            if (hasData) {
                output[end++] = bytes[at + 1];
            }
        }
        ends[id] = end;
        this.id = id;
        counts.frames++;
    }

    private emit(): void {
        const { ends } = this;
        for (let id = 0; id < ends.length; id++) {
            const [start, end] = [id * ROOM, ends[id]];
            ends[id] = start;
            if (id === UNKNOWN_STREAM) {
                this.counts.skipped += end - start;
            } else if (end > start) {
                this.listener(id, this.output.subarray(start, end));
            }
        }
    }
}
