import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { binutil } from '../../../test/support/firmware';
import { useScratch } from '../../../test/support/scratch';
import { formatIntelHex, parseIntelHex } from './intel-hex';

describe('Intel HEX', () => {
    const scratch = useScratch();
    const bytes = Uint8Array.from({ length: 300 }, (_, index) => index * 7);

    it('agrees with objcopy both ways, across a 64 KB boundary', () => {
        for (const address of [0x1fff3, 0x2000fff3]) {
            writeFileSync(scratch('a.bin'), bytes);
            binutil('objcopy', ['-I', 'binary', '-O', 'ihex', `--change-addresses=${address}`, scratch('a.bin'), scratch('a.hex')]);
            assert.deepEqual(parseIntelHex(readFileSync(scratch('a.hex'), 'utf8')), [{ address, bytes }]);
            writeFileSync(scratch('b.hex'), formatIntelHex([{ address, bytes }]));
            binutil('objcopy', ['-I', 'ihex', '-O', 'binary', scratch('b.hex'), scratch('b.bin')]);
            assert.deepEqual(readFileSync(scratch('b.bin')), Buffer.from(bytes));
        }
    });

    it('takes lower case, blank lines and comments, and names a bad line', () => {
        assert.deepEqual(parseIntelHex('# saved\r\n :01001000ab44 \r\r:00000001ff\x1a'), [{ address: 16, bytes: Uint8Array.of(0xab) }]);
        for (const [text, message] of [
            ['\n:01001000AB45', /Line 2 .*checksum/], [':02001000AB43', /Line 1 .*length/], ['S00F', /Line 1 is no Intel HEX/],
            [':01001000AB44', /no end record/], [':00000001FF\n:01001000AB44', /Line 2 comes after/],
            [':01001000AB44\n:01001000AB44\n:00000001FF', /0x00000010 twice/]
        ] as const) {
            assert.throws(() => parseIntelHex(text), message);
        }
    });

    it('reads back what it writes, and refuses any changed digit', () => {
        fc.assert(
            fc.property(
                fc.integer({ min: 0, max: 2 ** 32 - 101 }),
                fc.uint8Array({ minLength: 1, maxLength: 100 }),
                fc.nat(),
                (address, data, where) => {
                    const text = formatIntelHex([{ address, bytes: data }]);
                    assert.deepEqual(
                        parseIntelHex(text).map(segment => segment.bytes),
                        [data]
                    );
                    const at = where % text.length;
                    assert.throws(
                        () => parseIntelHex(text.slice(0, at) + (text[at] === '1' ? '2' : '1') + text.slice(at + 1)),
                        /^Error: (Line|It)/
                    );
                }
            ),
            { seed: 6, numRuns: 300 }
        );
    });
});
