import { FRAME_SIZE, FULL_SYNC, PADDING_STREAM } from './tpiu-deframer';

const FLAGS = FRAME_SIZE - 1;
const FRAMES_BETWEEN_SYNCS = 64;

/** Interleaves streams into frames as a TPIU does, for the sources that have no trace hardware. */
export class TpiuFormatter {
    private readonly frame = new Uint8Array(FRAME_SIZE);
    private filled = 0;
    private id?: number;
    private frames = 0;
    /** The last byte, while it is not known which stream the next is of. */
    private held?: number;

    constructor(private readonly onBytes: (bytes: Iterable<number>) => void) { }

    write(id: number, byte: number): void {
        const { held } = this;
        this.held = undefined;
        if (held !== undefined) {
            // An id fits only the first byte of a pair.
            this.put(id === this.id ? held & 0xfe : id << 1 | 1, id === this.id ? held & 1 : 1);
            this.put(id === this.id ? byte : held);
            if (id !== this.id) {
                this.id = id;
                this.write(id, byte);
            }
        } else if (id !== this.id) {
            this.id = id;
            this.put(id << 1 | 1);
            if (this.filled === 0) {
                this.write(id, byte);
            } else {
                this.put(byte);
            }
        } else if (this.filled === FLAGS - 1) {
            this.put(byte & 0xfe, byte & 1);
        } else {
            this.held = byte;
        }
    }

    /** Pads the frame to its end. */
    flush(): void {
        const { frames } = this;
        while (frames === this.frames && (this.filled > 0 || this.held !== undefined)) {
            this.write(PADDING_STREAM, 0);
        }
    }

    private put(byte: number, flag = 0): void {
        this.frame[FLAGS] |= flag << (this.filled >> 1);
        this.frame[this.filled++] = byte;
        if (this.filled === FLAGS) {
            if (this.frames++ % FRAMES_BETWEEN_SYNCS === 0) {
                this.onBytes(FULL_SYNC);
            }
            this.onBytes(this.frame);
            this.frame[FLAGS] = this.filled = 0;
            // So that a reader who comes late learns it.
            this.id = this.frames % 8 === 0 ? undefined : this.id;
        }
    }
}
