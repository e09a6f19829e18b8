import { ByteRing } from '../../common/byte-ring';

const CAPACITY = 32 * 1024;
/** About a screenful, for a window that has fallen behind. */
const FLOOD_BYTES = 2048;

/** The newest bytes, for a terminal that shows them as they came. */
export class ByteBacklog extends ByteRing {
    constructor() {
        super(CAPACITY);
    }

    /** From 0 it gives all that is kept. */
    read(from: number): { offset: number; data: Uint8Array } {
        const oldest = this.end - CAPACITY;
        const offset = from > 0 && from < oldest ? this.end - FLOOD_BYTES : Math.max(from, oldest);
        return { offset, data: new Uint8Array(Buffer.concat(this.last(this.end - offset))) };
    }
}
