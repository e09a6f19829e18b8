const BITS_PER_BYTE = 10;
/** Like the buffer of an operating system's serial driver. What does not fit is lost. */
const CAPACITY = 64 * 1024;

/** One direction of a UART: a byte can be taken once its stop bit has crossed. */
export class Wire {
    private readonly byteTime: number;
    private readonly bytes: Uint8Array = new Uint8Array(CAPACITY);
    private readonly arrivals: Float64Array = new Float64Array(CAPACITY);
    private first: number = 0;
    private count: number = 0;
    private lastArrival: number = 0;

    constructor(baudRate: number) {
        if (!(baudRate > 0 && Number.isFinite(baudRate))) {
            throw new RangeError(`The baud rate must be a positive number, not ${baudRate}.`);
        }
        this.byteTime = BITS_PER_BYTE * 1000 / baudRate;
    }

    get nextArrival(): number {
        return this.count > 0 ? this.arrivals[this.first] : Infinity;
    }

    /** The time from which no more than `remaining` bytes are still on their way. */
    drainedAt(remaining: number): number {
        return this.lastArrival - remaining * this.byteTime;
    }

    put(bytes: Uint8Array, now: number): void {
        for (const byte of bytes.subarray(0, CAPACITY - this.count)) {
            const index = (this.first + this.count++) % CAPACITY;
            this.lastArrival = Math.max(this.lastArrival, now) + this.byteTime;
            this.bytes[index] = byte;
            this.arrivals[index] = this.lastArrival;
        }
    }

    /** Removes the bytes that have arrived by `now`. */
    take(now: number): Uint8Array {
        const arrived: number[] = [];
        while (this.nextArrival <= now) {
            arrived.push(this.bytes[this.first]);
            this.first = (this.first + 1) % CAPACITY;
            this.count--;
        }
        return Buffer.from(arrived);
    }
}
