import assert from 'node:assert/strict';
import fc from 'fast-check';
import { asUtf8 } from './saved-bytes';

async function convert(bytes, size) {
    const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) => bytes.subarray(index * size, (index + 1) * size));
    const converted = [];
    for await (const chunk of asUtf8(chunks)) {
        converted.push(chunk);
    }
    return Buffer.concat(converted);
}

describe('saved bytes', () => {
    const text = 'temp 25 °C 😀\r\n';
    const size = fc.integer({ min: 1, max: 20 });

    it('are the same text with a BOM or in UTF-16, however they are cut', () => {
        const variants = [text, `\ufeff${text}`].flatMap(saved =>
            [Buffer.from(saved), Buffer.from(saved, 'utf16le'), Buffer.from(saved, 'utf16le').swap16()]);
        return fc.assert(fc.asyncProperty(fc.constantFrom(...variants), size,
            async (bytes, cut) => assert.equal((await convert(bytes, cut)).toString(), text)), { seed: 1, numRuns: 100 });
    });

    it('pass as they are otherwise', () => fc.assert(fc.asyncProperty(fc.uint8Array(), size, async (rest, cut) => {
        const bytes = Buffer.concat([Buffer.from('ab'), rest]);
        assert.deepEqual(await convert(bytes, cut), bytes);
    }), { seed: 1, numRuns: 100 }));
});
