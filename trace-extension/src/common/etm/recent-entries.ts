import { Entry, EntrySink, History } from './history';

/** No instruction has an odd address. */
const NONE = 1;

/** Keeps the last `capacity` entries. */
export class RecentEntries implements EntrySink {
    private readonly kinds: Uint8Array;
    private readonly values: Uint32Array;
    /** Written for exceptions only. */
    private readonly returnAddresses: Uint32Array;
    private next = 0;
    private isFull = false;

    constructor(private readonly capacity: number) {
        this.kinds = new Uint8Array(capacity);
        this.values = new Uint32Array(capacity);
        this.returnAddresses = new Uint32Array(capacity);
    }

    get length(): number {
        return this.isFull ? this.capacity : this.next;
    }

    add(kind: number, value: number, returnAddress?: number): void {
        this.kinds[this.next] = kind;
        this.values[this.next] = value;
        if (kind === Entry.Exception) {
            this.returnAddresses[this.next] = returnAddress ?? NONE;
        }
        if (++this.next >= this.capacity) {
            this.next = 0;
            this.isFull = true;
        }
    }

    clear(): void {
        this.next = 0;
        this.isFull = false;
    }

    /** Oldest first. */
    read(): Pick<History, 'length' | 'kinds' | 'values' | 'returnAddresses'> {
        const { length } = this;
        const kinds = this.unwind(this.kinds, new Uint8Array(length));
        const returnAddresses = new Map<number, number>();
        for (let index = kinds.indexOf(Entry.Exception); index >= 0; index = kinds.indexOf(Entry.Exception, index + 1)) {
            const address = this.returnAddresses[(this.next + index) % length];
            if (address !== NONE) {
                returnAddresses.set(index, address);
            }
        }
        return { length, kinds, values: this.unwind(this.values, new Uint32Array(length)), returnAddresses };
    }

    private unwind<T extends Uint8Array | Uint32Array>(ring: T, line: T): T {
        line.set(ring.subarray(this.next, line.length));
        line.set(ring.subarray(0, this.next), line.length - this.next);
        return line;
    }
}
