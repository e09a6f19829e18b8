import { CODE_COUNT, PacketBatch, sizeOf, softwareCodes } from '../itm/packets';
import { Printf } from './printf';
import { describeTicks } from '../ticks';

const BUFFER_SIZE = 2 ** 18;
/** Of one packet: four bytes, each through the longest format with the widest conversions. */
const MOST_PRINTED = 2 ** 15;
const NEWLINE = 10;

export interface PrinterOptions {
    readonly formats: ReadonlyMap<number, Printf>;
    /** Start each line with the target's time. */
    readonly timestamps?: boolean;
    readonly clockHz?: number;
}

/** Prints the software packets of some ports into bytes, in the order that they came. */
export class MessagePrinter {
    private readonly formats = new Array<Printf | undefined>(CODE_COUNT).fill(undefined);
    /** By code: the size of a write whose bytes are printed as they are, or else 0. */
    private readonly plainSizes = new Uint8Array(CODE_COUNT);
    private readonly buffer = new Uint8Array(BUFFER_SIZE + MOST_PRINTED);
    private readonly view = new DataView(this.buffer.buffer);
    private filled = 0;
    private atLineStart = true;

    /** `write` may keep the bytes. */
    constructor(private readonly options: PrinterOptions, private readonly write: (bytes: Uint8Array) => void) {
        for (const [port, format] of options.formats) {
            const isPlain = !options.timestamps && format.byByte?.every((text, byte) => text === String.fromCharCode(byte));
            for (const code of softwareCodes(port)) {
                this.formats[code] = format;
                this.plainSizes[code] = isPlain ? sizeOf(code) : 0;
            }
        }
    }

    print({ count, codes, values, times }: PacketBatch): void {
        const { plainSizes, formats, view } = this;
        let { filled } = this;
        for (let index = 0; index < count; index++) {
            const code = codes[index];
            if (plainSizes[code] > 0) {
                view.setUint32(filled, values[index], true);
                filled += plainSizes[code];
            } else if (formats[code] !== undefined) {
                filled = this.append(filled, formats[code].print(values[index], sizeOf(code)), times[index]);
            }
            if (filled >= BUFFER_SIZE) {
                this.write(this.buffer.slice(0, filled));
                filled = 0;
            }
        }
        this.filled = filled;
    }

    flush(): void {
        if (this.filled > 0) {
            this.write(this.buffer.slice(0, this.filled));
            this.filled = 0;
        }
    }

    private append(from: number, printed: string, time: number): number {
        const { buffer, options: { timestamps, clockHz } } = this;
        let text = printed;
        if (timestamps) {
            text = (this.atLineStart && text ? `[${describeTicks(time, clockHz).padStart(12)}] ` : '') + printed;
            this.atLineStart = text ? text.charCodeAt(text.length - 1) === NEWLINE : this.atLineStart;
        }
        for (let index = 0; index < text.length; index++) {
            buffer[from + index] = text.charCodeAt(index);
        }
        return from + text.length;
    }
}
