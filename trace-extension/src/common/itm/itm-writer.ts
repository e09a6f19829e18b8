import { Code, sizeOf } from './packets';

/** Makes ITM and DWT packets, for the sources that have no trace hardware. */
export class ItmWriter {
    private time = 0;

    constructor(private readonly write: (byte: number) => void) { }

    software(port: number, size: 1 | 2 | 4, value: number): void {
        this.packet(port << 3 | Math.min(size, 3), value);
    }

    exception(number: number, event: number): void {
        this.packet(Code.Exception, event << 12 | number);
    }

    packet(header: number, value = 0): void {
        this.write(header);
        for (let index = 0; index < sizeOf(header); index++) {
            this.write(value >>> 8 * index & 0xff);
        }
    }

    /** For the packets just written. */
    timestamp(time: number): void {
        let delta = Math.min(time - this.time, 2 ** 28 - 1);
        this.time += delta;
        this.write(0xc0);
        do {
            this.write(delta & 0x7f | (delta > 0x7f ? 0x80 : 0));
            delta >>= 7;
        } while (delta > 0);
    }
}
