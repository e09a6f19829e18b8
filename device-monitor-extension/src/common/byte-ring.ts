/** The newest bytes of a stream, up to a limit. */
export class ByteRing {
    /** How many bytes there have been in all. */
    end = 0;
    private readonly ring: Uint8Array;

    constructor(capacity: number) {
        this.ring = new Uint8Array(capacity);
    }

    get length(): number {
        return Math.min(this.end, this.ring.length);
    }

    add(chunk: Uint8Array): void {
        const { ring } = this;
        const kept = chunk.subarray(-ring.length);
        this.end += chunk.length;
        const start = (this.end - kept.length) % ring.length;
        ring.set(kept.subarray(0, ring.length - start), start);
        ring.set(kept.subarray(ring.length - start));
    }

    /** The last bytes in one or two parts, oldest first. What is added next overwrites them. */
    last(count = this.length): Uint8Array[] {
        const { ring } = this;
        const start = (this.end - count) % ring.length;
        const wrapped = start + count - ring.length;
        return wrapped > 0 ? [ring.subarray(start), ring.subarray(0, wrapped)] : [ring.subarray(start, start + count)];
    }
}
