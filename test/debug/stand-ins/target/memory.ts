import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { hex } from '../protocol/packets';
import { Machine } from './machine';

const PAGE_SIZE = 0x400;
const FLASH = { start: 0, length: 0x80000 };
export const RAM = { start: 0x20000000, length: 0x20000 };
const PERIPHERALS = { start: 0x40000000, length: 0x30000 };
const PRIVATE_BUS = { start: 0xe0000000, length: 0x100000 };

const extent = ({ start, length }) => `start="0x${hex(start, 8)}" length="0x${hex(length)}"`;
export const MEMORY_MAP = `<memory-map><memory type="ram" ${extent(RAM)}/>`
    + `<memory type="flash" ${extent(FLASH)}><property name="blocksize">0x${hex(PAGE_SIZE)}</property></memory></memory-map>`;

function requireWithin(regions: typeof RAM[], address: number, size: number) {
    if (size > 0 && !regions.some(({ start, length }) => address >= start && address + size <= start + length)) {
        throw new Error(`Bus error at 0x${hex(address)}`);
    }
}

/** A chip's memory. QEMU has RAM where the flash is, so the rules of flash are kept here. */
export class Memory {
    /** Words that QEMU lacks, by address. */
    readonly overlays = new Map<number, () => number>();
    /** Makes the byte in the middle of the first block that is programmed wrong, now and in every later load. */
    corrupts = false;
    private badCell?: number;

    constructor(private readonly machine: Machine) {}

    async read(address: number, length: number) {
        requireWithin([FLASH, RAM, PERIPHERALS, PRIVATE_BUS], address, length);
        const bytes = await this.machine.read(address, length);
        for (let at = Math.ceil(address / 4) * 4; at + 4 <= address + length; at += 4) {
            const value = this.overlays.get(at);
            if (value) {
                bytes.writeUInt32LE(value(), at - address);
            }
        }
        return bytes;
    }

    async write(address: number, bytes: Buffer) {
        requireWithin([RAM, PERIPHERALS, PRIVATE_BUS], address, bytes.length);
        await this.machine.write(address, bytes);
    }

    async erase(address = FLASH.start, length = FLASH.length) {
        requireWithin([FLASH], address, length);
        const start = address - address % PAGE_SIZE;
        await this.machine.write(start, Buffer.alloc(Math.ceil((address + length - start) / PAGE_SIZE) * PAGE_SIZE, 0xff));
    }

    /** Can only clear bits. */
    async program(address: number, bytes: Buffer) {
        requireWithin([FLASH], address, bytes.length);
        if (this.corrupts) {
            this.badCell ??= address + (bytes.length >> 1);
        }
        const cells = await this.machine.read(address, bytes.length);
        cells.forEach((cell, index) => cells[index] = cell & (address + index === this.badCell ? ~bytes[index] : bytes[index]));
        await this.machine.write(address, cells);
    }

    /** Not through QEMU's -kernel, which would put the image back at every reset. */
    async programElf(elf: string) {
        const headers = execFileSync('arm-none-eabi-readelf', ['-lW', elf], { encoding: 'utf8' });
        const file = readFileSync(elf);
        for (const segment of headers.matchAll(/^ +LOAD +(\w+) \w+ (\w+) (\w+)/gm)) {
            const [offset, address, size] = segment.slice(1).map(Number);
            await this.program(address, file.subarray(offset, offset + size));
        }
    }
}
