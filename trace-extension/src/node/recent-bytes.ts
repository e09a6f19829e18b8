/** The newest bytes of a stream, up to a limit. */
export class RecentBytes {
    private readonly ring: Uint8Array;
    private end = 0;

    constructor(capacity: number) {
        this.ring = new Uint8Array(capacity);
    }

    add(chunk: Uint8Array): void {
        const { ring } = this;
        const kept = chunk.subarray(-ring.length);
        this.end += chunk.length;
        const start = (this.end - kept.length) % ring.length;
        ring.set(kept.subarray(0, ring.length - start), start);
        ring.set(kept.subarray(ring.length - start));
    }

    /** Oldest first. They are overwritten by what is added next. */
    get parts(): Uint8Array[] {
        const { ring, end } = this;
        return end <= ring.length ? [ring.subarray(0, end)] : [ring.subarray(end % ring.length), ring.subarray(0, end % ring.length)];
    }
}
