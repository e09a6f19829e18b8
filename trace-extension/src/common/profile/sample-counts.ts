/** Noise must not fill the memory. Addresses in the firmware always get a count of their own. */
const MOST_STRAY_ADDRESSES = 2 ** 16;
const CACHE_SIZE = 2 ** 12;

/** Keys that are no address, since every address is even. */
export const SLEEP = 1;
export const STRAY = 3;

/** How often each address was sampled. */
export class SampleCounts {
    readonly addresses = [SLEEP, STRAY];
    /** In the order of `addresses`, and longer. */
    counts = new Float64Array(1024);
    private readonly slots = new Map<number, number>();
    /** The latest address and its slot, by its low bits: several times faster than the map. */
    private readonly cache = new Int32Array(2 * CACHE_SIZE).fill(SLEEP);
    private strays = 0;

    constructor(private readonly isCode: (address: number) => boolean) { }

    addSleep(): void {
        this.counts[0]++;
    }

    add(sample: number): void {
        const { cache } = this;
        const key = sample & ~1;
        const at = key & 2 * CACHE_SIZE - 2;
        if (cache[at] !== key) {
            cache[at] = key;
            cache[at + 1] = this.slots.get(key) ?? this.admit(key);
        }
        this.counts[cache[at + 1]]++;
    }

    private admit(key: number): number {
        if (!this.isCode(key >>> 0) && ++this.strays > MOST_STRAY_ADDRESSES) {
            return this.addresses.indexOf(STRAY);
        }
        const slot = this.addresses.push(key >>> 0) - 1;
        this.slots.set(key, slot);
        if (slot === this.counts.length) {
            const { counts } = this;
            (this.counts = new Float64Array(2 * slot)).set(counts);
        }
        return slot;
    }
}
