import { inflateSync } from 'node:zlib';
import { Budget } from './budget';
import { ByteReader } from './byte-reader';
import { MAX_BYTES, damaged, tooLarge } from './problems';

const HEADER_SIZE = 52;
const SECTION_HEADER_SIZE = 40;
const ET_REL = 1;
const SHT_NOBITS = 8;
const SHF_EXECINSTR = 4;
const SHF_COMPRESSED = 0x800;
const ELFCOMPRESS_ZLIB = 1;
/** The same for `SHF_COMPRESSED` and for the older `.zdebug` sections. */
const COMPRESSION_HEADER_SIZE = 12;

interface SectionHeader {
    readonly nameOffset: number;
    readonly flags: number;
    readonly endAddress: number;
    readonly bytes: Buffer;
}

export interface CodeSection {
    readonly start: number;
    readonly bytes: Uint8Array;
}

/** The sections of a 32-bit little-endian ELF file. */
export class Sections {
    private readonly budget = new Budget();
    private readonly headers: SectionHeader[] = [];
    private readonly byName = new Map<string, SectionHeader>();
    private readonly readers = new Map<string, ByteReader>();
    private unpackedBytes = 0;

    constructor(file: Buffer) {
        checkHeader(file);
        this.budget.allowFor(file.length);
        const [tableOffset, count, namesIndex] = [file.readUInt32LE(32), file.readUInt16LE(48), file.readUInt16LE(50)];
        for (let index = 0; index < count; index++) {
            const header = slice(file, tableOffset + index * SECTION_HEADER_SIZE, SECTION_HEADER_SIZE);
            const [nameOffset, type, flags, address, offset, size] = [0, 4, 8, 12, 16, 20].map(field => header.readUInt32LE(field));
            const bytes = type === SHT_NOBITS ? Buffer.alloc(0) : slice(file, offset, size);
            this.headers.push({ nameOffset, flags, endAddress: address + size, bytes });
        }
        const names = new ByteReader('the list of sections', this.headers[namesIndex]?.bytes ?? Buffer.alloc(0), this.budget);
        this.headers.forEach(header => this.byName.set(names.at(header.nameOffset).text(), header));
    }

    /** Each at the address where it runs. */
    code(): CodeSection[] {
        return this.headers.filter(({ flags, bytes }) => flags & SHF_EXECINSTR && bytes.length > 0)
            .map(({ endAddress, bytes }) => ({ start: endAddress - bytes.length, bytes: Uint8Array.from(bytes) }));
    }

    endAddress(index: number): number | undefined {
        return this.headers[index]?.endAddress;
    }

    /** A section that is missing reads as empty. */
    read(name: string, offset = 0): ByteReader {
        let reader = this.readers.get(name);
        if (!reader) {
            reader = new ByteReader(name, this.contentsOf(name), this.budget);
            this.readers.set(name, reader);
        }
        return reader.at(offset);
    }

    private contentsOf(name: string): Buffer {
        const header = this.byName.get(name);
        if (!header) {
            const packed = this.byName.get(name.replace(/^\.debug/, '.zdebug'));
            return packed ? this.unpack(name, packed.bytes) : Buffer.alloc(0);
        }
        if (!(header.flags & SHF_COMPRESSED)) {
            return header.bytes;
        }
        if (header.bytes[0] !== ELFCOMPRESS_ZLIB) {
            throw new Error(`${name} is not compressed with zlib. Unpack it with "objcopy --decompress-debug-sections"`);
        }
        return this.unpack(name, header.bytes);
    }

    private unpack(name: string, packed: Buffer): Buffer {
        try {
            const bytes = inflateSync(packed.subarray(COMPRESSION_HEADER_SIZE), { maxOutputLength: MAX_BYTES - this.unpackedBytes });
            this.unpackedBytes += bytes.length;
            this.budget.allowFor(bytes.length);
            return bytes;
        } catch (error) {
            throw error instanceof RangeError ? tooLarge() : damaged(`${name} does not unpack`);
        }
    }
}

function checkHeader(file: Buffer): void {
    if (file.toString('latin1', 0, 4) !== '\x7fELF') {
        throw new Error('it is not an ELF file. Name the linker\'s output, such as zephyr.elf, not a .bin or .hex file');
    }
    const header = slice(file, 0, HEADER_SIZE);
    if (header[4] !== 1) {
        throw new Error('it is a 64-bit ELF file. Name the 32-bit one that was built for the board');
    }
    if (header[5] !== 1) {
        throw new Error('it is a big-endian ELF file. Name the little-endian one that was built for the board');
    }
    if (header.readUInt16LE(16) === ET_REL) {
        throw new Error('it is an object file, which has no addresses yet. Name the linker\'s output, such as zephyr.elf');
    }
}

function slice(file: Buffer, offset: number, size: number): Buffer {
    if (offset + size > file.length) {
        throw new Error('it is truncated. Let the build finish, or copy the file again');
    }
    return file.subarray(offset, offset + size);
}
