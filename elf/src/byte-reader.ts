import { Budget } from './budget';
import { damaged } from './problems';

const MAX_LEB_BYTES = 19;
const MAX_TEXT_BYTES = 4096;

/** A little-endian cursor that throws instead of leaving its part of a section. */
export class ByteReader {
    constructor(
        private readonly name: string,
        private readonly bytes: Buffer,
        readonly budget: Budget,
        public offset = 0,
        private readonly end = bytes.length
    ) { }

    get done(): boolean {
        return this.offset >= this.end;
    }

    at(offset: number): ByteReader {
        return new ByteReader(this.name, this.bytes, this.budget, offset, this.end);
    }

    /** Returns the offset of what was skipped. */
    skip(size: number): number {
        this.budget.spend(1);
        if (!(size >= 0 && this.offset >= 0 && this.offset + size <= this.end)) {
            throw damaged(`${this.name} ends too early`);
        }
        this.offset += size;
        return this.offset - size;
    }

    /** Moves past `size` bytes, and returns a reader of those alone. */
    take(size: number): ByteReader {
        const start = this.skip(size);
        return new ByteReader(this.name, this.bytes, this.budget, start, this.offset);
    }

    uint(size: 1 | 2 | 3 | 4): number {
        return this.bytes.readUIntLE(this.skip(size), size);
    }

    int8(): number {
        return this.bytes.readInt8(this.skip(1));
    }

    uleb(): number {
        return this.leb(false);
    }

    sleb(): number {
        return this.leb(true);
    }

    /** Up to a zero byte. Only the start of a very long text is returned. */
    text(): string {
        const start = this.skip(0);
        const zero = this.bytes.indexOf(0, start);
        const length = (zero < 0 ? this.end : zero) - start;
        this.skip(length + 1);
        this.budget.spend(length >> 3);
        return this.bytes.toString('utf8', start, start + Math.min(length, MAX_TEXT_BYTES));
    }

    private leb(signed: boolean): number {
        let value = 0;
        for (let count = 0, scale = 1; count < MAX_LEB_BYTES; count++, scale *= 128) {
            const byte = this.bytes[this.skip(1)];
            value += (byte & 0x7f) * scale;
            if (byte < 0x80) {
                return signed && byte & 0x40 ? value - scale * 128 : value;
            }
        }
        throw damaged(`a number in ${this.name} has no end`);
    }
}
