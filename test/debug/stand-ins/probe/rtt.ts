import { Machine } from '../target/machine';
import { RAM } from '../target/memory';

const ID = Buffer.from('SEGGER RTT'.padEnd(16, '\0'));
const HEADER_SIZE = 24;
const RING_SIZE = 24;
const FIELD = { buffer: 4, size: 8, write: 12, read: 16 };

/** The probe's side of RTT channel 0. */
export class Rtt {
    enabled = false;
    block?: number;
    private input = Buffer.alloc(0);

    constructor(private readonly machine: Machine, private readonly output: (bytes: Buffer) => void) {}

    send(bytes: Buffer) {
        this.input = Buffer.concat([this.input, bytes]);
    }

    async poll() {
        this.block ??= await this.search();
        if (this.block === undefined) {
            return;
        }
        const header = await this.machine.read(this.block, HEADER_SIZE);
        if (!header.subarray(0, ID.length).equals(ID)) {
            this.block = undefined;
            return;
        }
        const rings = this.block + HEADER_SIZE;
        await this.drain(rings);
        await this.fill(rings + header.readUInt32LE(ID.length) * RING_SIZE);
    }

    private async search() {
        const offset = (await this.machine.read(RAM.start, RAM.length)).indexOf(ID);
        return offset < 0 ? undefined : RAM.start + offset;
    }

    private async readRing(address: number) {
        const fields = await this.machine.read(address, RING_SIZE);
        const [buffer, size, write, read] = Object.values(FIELD).map(offset => fields.readUInt32LE(offset));
        return write < size && read < size && size < RAM.length ? { buffer, size, write, read } : undefined;
    }

    private async drain(address: number) {
        const ring = await this.readRing(address);
        if (ring && ring.read !== ring.write) {
            const { buffer, size, write, read } = ring;
            const bytes = await this.machine.read(buffer, size);
            await this.machine.writeWord(address + FIELD.read, write);
            this.output(Buffer.concat([bytes, bytes]).subarray(read, write < read ? write + size : write));
        }
    }

    private async fill(address: number) {
        const ring = this.input.length > 0 && await this.readRing(address);
        if (ring) {
            for (; this.input.length > 0 && (ring.write + 1) % ring.size !== ring.read; ring.write = (ring.write + 1) % ring.size) {
                await this.machine.write(ring.buffer + ring.write, this.input.subarray(0, 1));
                this.input = this.input.subarray(1);
            }
            await this.machine.writeWord(address + FIELD.write, ring.write);
        }
    }
}
