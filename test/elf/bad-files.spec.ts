import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { CodeMap, readCodeMap } from '../../elf/src';
import { binutil, buildFirmware } from '../support/firmware';

describe('a bad ELF file', () => {
    let folder, good;
    before(async () => {
        folder = mkdtempSync(join(tmpdir(), 'boardside-elf-'));
        good = readFileSync(await buildFirmware('dwarf5-Os', 'DWARF=5', 'OPT=-Os'));
    });
    after(() => rmSync(folder, { recursive: true }));

    function saved(bytes, size = bytes.length) {
        const path = join(folder, 'bad.elf');
        writeFileSync(path, bytes);
        truncateSync(path, size);
        return path;
    }
    const patched = (offset, value) => saved(Buffer.from(good).fill(value, offset, offset + 1));

    for (const [name, make, message] of [
        ['missing', () => join(folder, 'none.elf'), /Cannot read .*none\.elf: there is no such file\. Check the path/],
        ['a folder', () => folder, /is a folder.*Name the linker's output/],
        ['empty', () => saved(''), /not an ELF file\. Name the linker's output/],
        ['Intel hex', () => saved(':00000001FF\n'), /not an ELF file/],
        ['64-bit', () => patched(4, 2), /64-bit ELF file\. Name the 32-bit one/],
        ['big-endian', () => patched(5, 2), /big-endian ELF file\. Name the little-endian one/],
        ['not linked', () => patched(16, 1), /object file/],
        ['cut in its header', () => saved(good, 20), /truncated\. Let the build finish/],
        ['cut by one byte', () => saved(good, good.length - 1), /truncated/],
        ['too large', () => saved(good, 2 ** 28 + 1), /the limit is 256 MB/]
    ]) {
        it(`is explained when it is ${name}`, () => assert.throws(() => readCodeMap(make()), message));
    }

    for (const dwarf of [4, 5]) {
        it(`is read or explained, whichever bytes are damaged: DWARF ${dwarf}`, async () => {
            const elf = await buildFirmware(`dwarf${dwarf}-Os`, `DWARF=${dwarf}`, 'OPT=-Os');
            const original = readFileSync(elf);
            const sections = binutil('readelf', ['-SW', elf])
                .matchAll(/\.(?:symtab|debug_(?:info|abbrev|line|r\w+)) +\w+ +\w+ (\w+) (\w+)/g);
            const areas = [[0, 52], [original.readUInt32LE(32), original.readUInt16LE(48) * 40],
                ...[...sections].map(([, start, size]) => [parseInt(start, 16), parseInt(size, 16)])];
            assert.equal(areas.length, 7);
            const damage = fc.record({
                offset: fc.constantFrom(...areas).chain(([start, size]) => fc.integer({ min: start, max: start + size - 1 })),
                bytes: fc.oneof(fc.uint8Array({ minLength: 1, maxLength: 4 }), fc.constant(new Uint8Array(8).fill(0xff)))
            });
            fc.assert(fc.property(fc.array(damage, { minLength: 1, maxLength: 3 }), fc.nat(0x2000), (damages, address) => {
                const file = Buffer.from(original);
                damages.forEach(({ offset, bytes }) => Buffer.from(bytes).copy(file, offset));
                let map;
                try {
                    map = new CodeMap(file);
                } catch (error) {
                    assert.match(error.message, /^(it|\.\w+) (is|has) .*[.;] (Build|Name|Let|Unpack)/);
                }
                map?.locate(address);
            }), { seed: 1, numRuns: 200 });
        });
    }
});
