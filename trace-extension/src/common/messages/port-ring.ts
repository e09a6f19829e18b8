export const KEPT_PACKETS = 2 ** 16;

const MASK = KEPT_PACKETS - 1;

/** The newest packets of one port, as they came. Text is made only of those that somebody looks at. */
export class PortRing {
    /** How many there have ever been. */
    end = 0;
    readonly values = new Uint32Array(KEPT_PACKETS);
    readonly sizes = new Uint8Array(KEPT_PACKETS);
    readonly ticks = new Float64Array(KEPT_PACKETS);
    readonly hostTimes = new Float64Array(KEPT_PACKETS);
    /** Counts the packets of all ports. */
    readonly orders = new Float64Array(KEPT_PACKETS);

    add(value: number, size: number, ticks: number, hostTime: number, order: number): void {
        const slot = this.end++ & MASK;
        this.values[slot] = value;
        this.sizes[slot] = size;
        this.ticks[slot] = ticks;
        this.hostTimes[slot] = hostTime;
        this.orders[slot] = order;
    }

    /** Visits the newest of those from `since` on. */
    forEachSlot(since: number, most: number, visit: (slot: number) => void): void {
        for (let index = Math.max(since, this.end - most); index < this.end; index++) {
            visit(index & MASK);
        }
    }
}
