import assert from 'node:assert/strict';
import { join } from 'node:path';
import fc from 'fast-check';
import { readCodeMap } from '../../elf/src';
import { demangle } from '../../elf/src/demangle/demangle';
import { binutil, instructionAddresses } from '../support/firmware';
import { useScratch } from '../support/scratch';

describe('C++ names', () => {
    const scratch = useScratch();
    let symbols: string[];
    function build(...options: string[]) {
        const elf = scratch(`names${options.join('')}.elf`);
        binutil('g++', ['-mcpu=cortex-m3', '-mthumb', '-nostdlib', '-fno-exceptions', '-fno-rtti', '-Wl,-e,start', ...options,
            join(__dirname, 'names.cpp'), '-o', elf]);
        return elf;
    }
    function namesIn(elf: string) {
        const map = readCodeMap(elf);
        return new Set(instructionAddresses(elf).map(address => map.locate(address).function));
    }
    const everywhere = [
        'start', 'shapes::Circle::area', 'shapes::Circle::Circle', 'shapes::Circle::~Circle', 'shapes::Circle::operator<',
        'shapes::(anonymous namespace)::Hidden::run', 'Ring<Ring<char, 2u>, 16u>::push'
    ];
    before(() => symbols = binutil('nm', [build('-O0')]).match(/(?<= [tw] )_Z(?!T[VIS]).*/gi)!);

    for (const options of [['-gdwarf-3', '-O0'], ['-gdwarf-5', '-Os'], ['-g', '-O2', '-flto']]) {
        it(`come from DWARF, also where inlined or static: ${options.join(' ')}`, () => {
            const names = namesIn(build(...options));
            const expected = [...everywhere, 'shapes::Circle::radius', 'shapes::nudge', 'start::{unnamed type}::operator()'];
            assert.deepEqual(expected.filter(name => !names.has(name)), [], [...names].join('\n'));
        });
    }

    it('come from a symbol table alone', () => {
        const names = namesIn(build('-O2'));
        assert.deepEqual([...everywhere, 'start::{lambda(int)#1}::operator()'].filter(name => !names.has(name)), []);
    });

    it('agree with c++filt', () => {
        assert.ok(symbols.length > 20);
        // It keeps the parameters of a function that a thunk or a template argument points to.
        const expected = binutil('c++filt', ['--no-params', ...symbols]).trim().split('\n')
            .map(name => name.replace(/(thunk.*)\(\)$/, '$1').replace(/&\((.*)\(\) const\)/, '&$1'));
        assert.deepEqual(symbols.map(demangle), expected);
    });

    it('are left alone when they are cut short, endless or no C++', () => {
        const doubling = Array.from({ length: 35 }, (_, index) => `S_IS${index.toString(36)}_S${index.toString(36)}_E`.toUpperCase());
        for (const symbol of ['main', '_Z', '_ZN6shapes6Circ', `_Z1fI${'P'.repeat(1e5)}iE`, `_Z1fI1a${doubling.join('')}E`]) {
            assert.equal(demangle(symbol), undefined);
        }
        fc.assert(fc.property(fc.constantFrom(...symbols), fc.nat(60), fc.nat(3), fc.stringMatching(/^\w{0,3}$/), (symbol, at, cut, text) =>
            (demangle(symbol.slice(0, at) + text + symbol.slice(at + cut))?.length ?? 0) < 1e4), { seed: 1, numRuns: 3000 });
    });
});
