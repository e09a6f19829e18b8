const CAPACITY = 32 * 1024;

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

    /** Skips what is gone. */
    read(from: number): { offset: number; data: Uint8Array } {
        const offset = Math.max(from, this.end - CAPACITY);
        return { offset, data: Uint8Array.from({ length: this.end - offset }, (_, at) => this.ring[(offset + at) % CAPACITY]) };
    }
}
