import { Memory, wordBytes } from '../remote/memory';

export const DEFAULT_ID = 'SEGGER RTT';
export const ID_SIZE = 16;
const HEADER_SIZE = ID_SIZE + 8;
const DESCRIPTOR_SIZE = 24;
const [WRITE_OFFSET, READ_OFFSET] = [12, 16];
const MAX_BUFFERS = 32;
const MAX_BUFFER_SIZE = 2 ** 24;
const MAX_READ = 2 ** 16;

/** One of RTT's ring buffers, as it was when the control block was read. */
export class Ring {
    private readonly start: number;
    private readonly size: number;
    private readonly written: number;
    private readonly read: number;

    constructor(private readonly memory: Memory, private readonly address: number, descriptor: Buffer) {
        [this.start, this.size, this.written, this.read] = [4, 8, WRITE_OFFSET, READ_OFFSET].map(at => descriptor.readUInt32LE(at));
    }

    get usable(): boolean {
        return this.start !== 0 && this.size <= MAX_BUFFER_SIZE && this.written < this.size && this.read < this.size;
    }

    /** Takes what the target has written to an up buffer. */
    async drain(): Promise<Buffer> {
        const length = Math.min((this.written - this.read + this.size) % this.size, MAX_READ);
        if (length === 0) {
            return Buffer.alloc(0);
        }
        const first = Math.min(length, this.size - this.read);
        const parts = [await this.memory.read(this.start + this.read, first), await this.memory.read(this.start, length - first)];
        await this.memory.write(this.address + READ_OFFSET, wordBytes((this.read + length) % this.size));
        return Buffer.concat(parts);
    }

    /** Puts into a down buffer as much as fits, and resolves to how much that was. */
    async fill(bytes: Uint8Array): Promise<number> {
        const length = Math.min((this.read - this.written - 1 + this.size) % this.size, bytes.length);
        const first = Math.min(length, this.size - this.written);
        if (length > 0) {
            await this.memory.write(this.start + this.written, bytes.subarray(0, first));
            await this.memory.write(this.start, bytes.subarray(first, length));
            await this.memory.write(this.address + WRITE_OFFSET, wordBytes((this.written + length) % this.size));
        }
        return length;
    }
}

export interface ControlBlock {
    /** By channel. A ring that the firmware has not set up is missing. */
    readonly up: readonly (Ring | undefined)[];
    readonly down: readonly (Ring | undefined)[];
}

/** Nothing until the firmware has filled it in. */
export async function readControlBlock(memory: Memory, address: number, id: string): Promise<ControlBlock | undefined> {
    const header = await memory.read(address, HEADER_SIZE);
    const [ups, downs] = [header.readUInt32LE(ID_SIZE), header.readUInt32LE(ID_SIZE + 4)];
    if (!header.toString('latin1', 0, ID_SIZE).startsWith(id) || ups > MAX_BUFFERS || downs > MAX_BUFFERS) {
        return undefined;
    }
    const descriptors = await memory.read(address + HEADER_SIZE, (ups + downs) * DESCRIPTOR_SIZE);
    const rings = Array.from({ length: ups + downs }, (_, index) =>
        new Ring(memory, address + HEADER_SIZE + index * DESCRIPTOR_SIZE, descriptors.subarray(index * DESCRIPTOR_SIZE)))
        .map(ring => ring.usable ? ring : undefined);
    return { up: rings.slice(0, ups), down: rings.slice(ups) };
}
