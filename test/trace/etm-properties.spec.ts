import assert from 'node:assert/strict';
import fc from 'fast-check';
import { ETM_FORMATS } from '../../debug-extension/src/common/trace/trace-setup';
import { EtmRing } from '../../trace-extension/src/common/etm/etm-ring';
import { Entry, GAP_REASONS, GapReason } from '../../trace-extension/src/common/etm/history';
import { Program } from '../../trace-extension/src/common/etm/program';
import { RANDOM_PROGRAM as program, randomRun } from './etm/random-run';
import { Row, assertSameRows, cut, decode, hex, plainRows } from './etm/rows';

const SETTINGS = { seed: 1, numRuns: 30 };
const sizes = fc.array(fc.integer({ min: 1, max: 300 }), { minLength: 1 });
const withoutOutcomes = (rows: Row[]) => rows.map(([kind, value]): Row => [kind === Entry.Failed ? Entry.Executed : kind, value]);

for (const format of ETM_FORMATS) {
    describe(`a trace in ${format}`, () => {
        it('is detected, and decodes to what was encoded, however it is cut', () => fc.assert(fc.property(fc.nat(), sizes, (seed, cuts) => {
            const { trace, rows } = randomRun(format, seed, 3000);
            const decoded = decode(program, cut(trace, cuts));
            assertSameRows(decoded.rows, rows);
            assert.deepEqual([decoded.format, decoded.skipped], [format, 0]);
        }), SETTINGS));

        it('is detected with the wrong ELF file too', () => {
            const decoded = decode(new Program([]), [randomRun(format, 1, 5000).trace]);
            assert.equal(decoded.format, format);
            assert.deepEqual(decoded.rows[0], [Entry.Gap, GapReason.OutsideCode]);
        });

        it('holds all that was given at each flush', () => fc.assert(fc.property(fc.nat(), seed => {
            const { trace, rows, pauses } = randomRun(format, seed, 300);
            for (const pause of pauses) {
                const decoded = decode(program, [trace.subarray(0, pause.bytes)], format);
                assertSameRows(withoutOutcomes(decoded.rows), withoutOutcomes(rows.slice(0, pause.rows)));
            }
        }), SETTINGS));

        it('can be read from any offset', () => fc.assert(fc.property(fc.nat(), fc.nat(1500), (seed, offset) => {
            const { trace, rows } = randomRun(format, seed, 5000);
            const decoded = decode(program, [trace.subarray(offset)]);
            assert.ok(decoded.skipped < 1200 && decoded.rows.length > 1000);
            assert.deepEqual([...trace.subarray(offset + decoded.skipped).subarray(0, 5)], [0, 0, 0, 0, 0]);
            assertSameRows(decoded.rows, rows.slice(-decoded.rows.length));
        }), SETTINGS));

        it('recovers from damage, and can end anywhere', () => {
            const damage = fc.uint8Array({ maxLength: 100 });
            fc.assert(fc.property(fc.nat(), fc.nat(1000), damage, (seed, at, junk) => {
                const { trace, rows } = randomRun(format, seed, 6000);
                const chunks = [trace.subarray(0, at), junk, trace.subarray(at + 20)];
                assertSameRows(decode(program, chunks).rows.slice(-1000), rows.slice(-1000));
                const start = decode(program, [trace.subarray(0, at)], format).rows;
                assertSameRows(withoutOutcomes(start), withoutOutcomes(rows.slice(0, start.length)));
            }), SETTINGS);
        });

        it('gives its last entries from a ring that has wrapped, while more arrives', () => {
            const { trace, rows, pauses } = randomRun(format, 1, 40_000);
            const ring = new EtmRing();
            const filler = new Uint8Array(16 * 2 ** 20 - 20_000).fill(0xff);
            const pause = pauses[pauses.length >> 1];
            ring.push(filler);
            ring.push(trace.subarray(0, pause.bytes));
            assertSameRows(plainRows(ring.history(program, undefined, 100)), withoutOutcomes(rows.slice(0, pause.rows).slice(-100)));
            ring.push(trace.subarray(pause.bytes));
            const history = ring.history(program, undefined, 38_000);
            const last = rows.slice(-38_000);
            assertSameRows(plainRows(history), withoutOutcomes(last));
            assert.deepEqual([...history.returnAddresses], last.flatMap((row, index) => row[2] === undefined ? [] : [[index, row[2]]]));
            assert.equal(ring.received, filler.length + trace.length);
            assert.equal(new EtmRing().history(program).length, 0);
        });
    });
}

describe('random bytes as a trace of random code', () => {
    const starts = ['0000000000 80 08 21 01010000', '0000000000000000000000 80 01 00 9b 00010000'].map(hex);
    const piece = fc.oneof(fc.constantFrom(...starts), fc.uint8Array({ maxLength: 60 }));

    it('give sound entries, however they are cut', () => fc.assert(fc.property(
        fc.uint8Array({ maxLength: 600, size: 'max' }), fc.array(piece, { maxLength: 40, size: 'max' }), sizes,
        fc.constantFrom(undefined, ...ETM_FORMATS),
        (bytes, pieces, cuts, format) => {
            const code = new Program([{ start: 0x100, bytes }]);
            const trace = Buffer.concat(pieces);
            assert.deepEqual(decode(code, cut(trace, cuts), format), decode(code, [trace], format));
            const ring = new EtmRing();
            ring.push(trace);
            const history = ring.history(code, format, 1000);
            for (const [kind, value] of plainRows(history)) {
                assert.ok(kind === Entry.Executed ? code.bytesAt(value) : kind !== Entry.Gap || GAP_REASONS[value]);
            }
            assert.ok(history.length === 0 || (Math.min(...history.depths) === 0 && Math.max(...history.depths) < 512));
        }), { ...SETTINGS, numRuns: 200 }));

    it('do not walk through erased memory without end', () => {
        const erased = new Program([{ start: 0, bytes: new Uint8Array(2 ** 22) }]);
        const { rows } = decode(erased, [starts[1], new Uint8Array(20_000).fill(0xd4)]);
        assert.ok(rows.length < 50_000);
        assert.equal(rows.at(-1)![0], Entry.Gap);
    });
});
