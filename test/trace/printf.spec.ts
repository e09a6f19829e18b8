import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { Printf, asFloat } from '../../trace-extension/src/common/messages/printf';
import { floatBits } from './wire';

const print = (format: string, bits: number, size = 4) => Buffer.from(new Printf(format).print(bits, size), 'latin1').toString();

/** In C's hexadecimal notation, which loses nothing. */
const exactly = (bits: number) => `${bits >>> 31 ? '-' : ''}0x${(bits & 0x7fffff | (bits & 0x7f800000 ? 0x800000 : 0)).toString(16)}` +
    `p${Math.max(bits >>> 23 & 0xff, 1) - 150}`;

describe('printf formats', () => {
    it('prints as the C library does', () => {
        const bits = fc.oneof(
            fc.nat(300),
            fc.integer().map(value => value >>> 0),
            fc.integer({ min: -4000, max: 4000 }).map(n => floatBits(n / 8))
        );
        const cases = fc.sample(fc.tuple(fc.subarray([...'-+ #0']), fc.constantFrom('', 3, 14), fc.constantFrom('', '.0', '.2', '.9'),
            fc.constantFrom(...'diuoxXfeEgG'), bits), { seed: 8, numRuns: 3000 })
            .filter(([flags, , , letter, value]) => Number.isFinite(asFloat(value)) && !(flags.includes('#') && 'diugG'.includes(letter)))
            .map(([flags, width, precision, letter, value]) => ({
                format: `%${flags.join('')}${width}${precision}${letter}`, value,
                argument: 'di'.includes(letter) ? String(value | 0) : 'uoxX'.includes(letter) ? String(value) : exactly(value)
            }));
        const expected = execFileSync(
            'printf',
            [
                cases
                    .map(({ format }) => `${format}\n`)
                    .join('')
                    .replace(/^/, '\n'),
                ...cases.map(({ argument }) => argument)
            ],
            { encoding: 'utf8', env: { ...process.env, LC_ALL: 'C' } }
        )
            .split('\n')
            .slice(1);
        cases.forEach(({ format, value }, index) => assert.equal(print(format, value), expected[index], `${format} of ${value}`));
    });

    it('repeats a format with %c for each byte, with all four conversions', () => {
        assert.equal(print('%c %02x %3d %o\\n', 0x6241, 2), 'A 41  65 101\nb 62  98 142\n');
        assert.equal(print('%c', 0x00b0c241), 'A°\0');
    });

    it('prints any other once, zero-extended', () => {
        assert.equal(print('%d %.2f %hhd %lu%%', 0xff, 1), '255 0.00 -1 255%');
        assert.equal(print('%.2f °C = %08x\\t\\101\\x42', floatBits(21.125)), '21.12 °C = 41a90000\tAB');
        assert.equal(print('%f %F %#b', 0xff800000), '-inf -INF 0b11111111100000000000000000000000');
    });

    it('names what it cannot print', () => {
        const causes = { '%s': /"%s" cannot print a number/, '%n': /Use %c/, '100%': /%% for a percent sign/, '%*d': /cannot print/,
            '%d%d%d%d%d': /5 conversions. Use at most 4/, '%999999999d': /too wide/, '': /1 to 1000 characters/ };
        Object.entries(causes).forEach(([format, cause]) => assert.throws(() => new Printf(format), cause));
    });

    it('prints or refuses any format', () => {
        fc.assert(fc.property(fc.string({ unit: fc.constantFrom(...'%%%\\cdfgx.#-09hl é') }), fc.integer(), (format, bits) => {
            try {
                assert.ok(print(format, bits >>> 0).length < 2 ** 15);
            } catch (error) {
                assert.match(error.message, /Use |such as/);
            }
        }), { seed: 8, numRuns: 1000 });
    });
});
