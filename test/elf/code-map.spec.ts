import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readCodeMap } from '../../elf/src';
import { addr2line, binutil, buildFirmware, instructionAddresses, symbolAddress } from '../support/firmware';

function assertAgreesWithAddr2line(elf, original = elf) {
    const addresses = instructionAddresses(original);
    assert.ok(addresses.length > 1500, `only ${addresses.length} instructions`);
    const map = readCodeMap(elf);
    // The padding between two functions has no line. addr2line names the function before it, though that has ended.
    const expected = addr2line(original, addresses).map(location => location.line ? location : {});
    assert.ok(expected.filter(location => !location.line).length < 10);
    addresses.forEach((address, index) => assert.deepEqual({ address, ...map.locate(address) }, { address, ...expected[index] }));
}

describe('the code map of an ELF file', () => {
    let folder, elf;
    before(async () => {
        folder = mkdtempSync(join(tmpdir(), 'boardside-elf-'));
        elf = await buildFirmware('dwarf5-Os', 'DWARF=5', 'OPT=-Os');
    });
    after(() => rmSync(folder, { recursive: true }));

    function copyWith(option) {
        binutil('objcopy', [option, elf, join(folder, 'copy.elf')]);
        return join(folder, 'copy.elf');
    }

    function link(source, ...options) {
        writeFileSync(join(folder, 'tiny.c'), source);
        binutil('gcc', ['-mcpu=cortex-m3', '-mthumb', '-Os', '-nostdlib', '-ffunction-sections', '-Wl,--gc-sections,-e,kept',
            ...options, join(folder, 'tiny.c'), '-o', join(folder, 'tiny.elf')]);
        return join(folder, 'tiny.elf');
    }

    for (const dwarf of [4, 5]) {
        for (const level of ['-O0', '-Os']) {
            it(`agrees with addr2line on every instruction: DWARF ${dwarf}, ${level}`, async () => {
                assertAgreesWithAddr2line(await buildFirmware(`dwarf${dwarf}${level}`, `DWARF=${dwarf}`, `OPT=${level}`));
            });
        }

        for (const start of [0, 0x10]) {
            it(`ignores a discarded function that covers real code at ${start}: DWARF ${dwarf}`, () => {
                const map = readCodeMap(link(`volatile int cell;
                    void kept(void) { cell = 1; }
                    static inline __attribute__((always_inline)) void inlined(void) { ${'cell++; '.repeat(20)} }
                    void discarded(void) { cell = 2; inlined(); }`, `-gdwarf-${dwarf}`, `-Wl,-Ttext=${start.toString(16)}`));
                const file = join(folder, 'tiny.c');
                assert.deepEqual(map.locate(start + 4), { function: 'kept', file, path: file, line: 2 });
                assert.deepEqual(map.locate(0x40), {});
            });
        }
    }

    for (const style of ['zlib-gabi', 'zlib-gnu']) {
        it(`reads sections compressed as ${style}`, () => assertAgreesWithAddr2line(copyWith(`--compress-debug-sections=${style}`), elf));
    }

    it('ignores the Thumb bit', () => {
        const map = readCodeMap(elf);
        const main = symbolAddress(elf, 'main');
        assert.equal(map.locate(main + 1).function, 'main');
        assert.deepEqual(map.locate(main + 1), map.locate(main));
    });

    it('knows nothing of the vector table, data or empty memory', () => {
        const map = readCodeMap(elf);
        [0, 8, symbolAddress(elf, 'framebuffer'), 0xbadc0de0].forEach(address => assert.deepEqual(map.locate(address), {}));
    });

    it('gives the function alone without debug information, and nothing when stripped', () => {
        const address = symbolAddress(elf, 'main') + 2;
        assert.deepEqual(readCodeMap(copyWith('--strip-debug')).locate(address), { function: 'main' });
        assert.deepEqual(readCodeMap(copyWith('--strip-all')).locate(address), {});
    });
});
