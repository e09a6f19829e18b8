import assert from 'node:assert/strict';
import fc from 'fast-check';
import { parsePlotLine } from './plot-line';

describe('a plot line', () => {
    for (const [line, values] of Object.entries({
        'a:1 b:2': { a: 1, b: 2 },
        'a:1,b:nan': { a: 1, b: NaN },
        '1,2,3': { 'value 1': 1, 'value 2': 2, 'value 3': 3 },
        '1\t2 ': { 'value 1': 1, 'value 2': 2 },
        '>a:1.5e-3': { a: 0.0015 },
        '>my temp:1627551892437:21§°C': { 'my temp': 21 },
        'a: -4': { a: -4 },
        'I: 5': { I: 5 },
        'NaN': { 'value 1': NaN },
        '[00:00:01.250,000] <inf> sensor: temp=211 seq=3': { temp: 211, seq: 3 },
        'Booted in 3 s': {},
        'temp: 21 is hot': {},
        '12:30:01': {},
        '1.2.3': {},
        '>state:1|t': {}
    })) {
        it(`${JSON.stringify(line)} gives ${Object.keys(values).length} values`, () => {
            assert.deepEqual(Object.fromEntries(parsePlotLine(line)), values);
        });
    }

    it('gives back any numbers that are printed, and takes any text', () => {
        fc.assert(fc.property(fc.array(fc.double({ noDefaultInfinity: true })), fc.string(), (numbers, text) => {
            assert.deepEqual(parsePlotLine(numbers.join(' ')).map(([, value]) => value), numbers.map(number => number + 0));
            assert.ok(parsePlotLine(text).every(([name]) => name !== ''));
        }), { seed: 1 });
    });
});
