const CAPACITY = 32 * 1024;
/** About a screenful, for a window that has fallen behind. */
const FLOOD_BYTES = 2048;

/** The newest bytes, for a terminal that shows them as they came. */
export class ByteBacklog {
    /** How many bytes there have been in all. */
    end = 0;
    private readonly ring = new Uint8Array(CAPACITY);

    add(chunk: Uint8Array): void {
        const kept = chunk.subarray(-CAPACITY);
        this.end += chunk.length;
        const start = (this.end - kept.length) % CAPACITY;
        this.ring.set(kept.subarray(0, CAPACITY - start), start);
        this.ring.set(kept.subarray(CAPACITY - start));
    }

    /** From 0 it gives all that is kept. */
    read(from: number): { offset: number; data: Uint8Array } {
        const oldest = this.end - CAPACITY;
        const offset = from > 0 && from < oldest ? this.end - FLOOD_BYTES : Math.max(from, oldest);
        return { offset, data: Uint8Array.from({ length: this.end - offset }, (_, at) => this.ring[(offset + at) % CAPACITY]) };
    }
}
