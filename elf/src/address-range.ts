export interface AddressRange {
    readonly start: number;
    /** The first address after the range. */
    readonly end: number;
}

export function holds({ start, end }: AddressRange, address: number): boolean {
    return start <= address && address < end;
}

export function byStart(a: Pick<AddressRange, 'start'>, b: Pick<AddressRange, 'start'>): number {
    return a.start - b.start;
}

/** The index of the last item that starts at or before the address, or -1. */
export function indexAt(sorted: readonly Pick<AddressRange, 'start'>[], address: number): number {
    let [low, high] = [0, sorted.length];
    while (low < high) {
        const middle = (low + high) >>> 1;
        if (sorted[middle].start <= address) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low - 1;
}

export function rangeAt<T extends AddressRange>(sorted: readonly T[], address: number): T | undefined {
    const range: T | undefined = sorted[indexAt(sorted, address)];
    return range && holds(range, address) ? range : undefined;
}

/** A pointer to Thumb code has its lowest bit set. */
export function withoutThumbBit(address: number): number {
    return address - address % 2;
}
