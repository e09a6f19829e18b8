import assert from 'node:assert/strict';
import fc from 'fast-check';
import { SvdDevice } from '../../debug-extension/src/node/svd/svd-device';
import { cluster, device, field, load, namedValue, namedValues, peripheral, register, registersOf, withRegisters } from './svd-xml';

const SEEDED = { seed: 1, numRuns: 150 };
const addresses = async (xml: string) => Object.fromEntries((await registersOf(xml)).map(({ id, address }) => [id, address]));
const lineOf = (xml: string, text: string) => xml.slice(0, xml.indexOf(text)).split('\n').length;

describe('reading an SVD file', () => {
    it('places nested arrays, however their numbers are written', () => {
        const spellings = [String, n => `0x${n.toString(16)}`, n => `0X${n.toString(16)}`, n => `#${n.toString(2)}`, n => ` 0${n}\n`];
        const level = fc.record({ dim: fc.integer({ min: 1, max: 3 }), step: fc.nat(4096), offset: fc.nat(4096) });
        const levels = fc.array(level, { minLength: 1, maxLength: 4 });
        return fc.assert(fc.asyncProperty(levels, fc.constantFrom(...spellings), async (nest, spell) => {
            const xml = nest.reduceRight((inner, { dim, step, offset }) => (inner ? cluster : register)(
                { name: 'A[%s]', dim: spell(dim), dimIncrement: spell(step), addressOffset: spell(offset) }, ...inner ? [inner] : []), '');
            const expected = nest.reduce((outer, { dim, step, offset }) => outer.flatMap(({ id, at }) =>
                Array.from({ length: dim }, (_, i) => ({ id: `${id}.A[${i}]`, at: at + offset + i * step }))), [{ id: 'P', at: 0x1000 }]);
            assert.deepEqual(await addresses(withRegisters(xml)), Object.fromEntries(expected.map(({ id, at }) => [id, at])));
        }), SEEDED);
    });

    it('takes the three ways to give bits alike, also over a base that uses another', () => {
        const notations = fc.constantFrom(
            (lsb, msb) => ({ lsb, msb }),
            (lsb, msb) => ({ bitRange: `[${msb}:${lsb}]` }),
            (lsb, msb) => ({ bitOffset: lsb, bitWidth: msb - lsb + 1 })
        );
        return fc.assert(fc.asyncProperty(fc.nat(31), fc.nat(32), notations, notations, async (lsb, more, first, second) => {
            const [{ fields }] = await registersOf(withRegisters(register({ name: 'R', addressOffset: 0, size: 64 },
                field({ name: 'A', ...first(1, 2) }), field({ name: 'B', derivedFrom: 'A', ...second(lsb, lsb + more) }))));
            assert.deepEqual(fields.map(({ offset, width }) => [offset, width]), [[1, 2], [lsb, more + 1]]);
        }), SEEDED);
    });

    it('names the members of every form of dimIndex', async () => {
        for (const [dimIndex, names] of [['3-5', '3 4 5'], ['A-C', 'A B C'], ['x, y,z', 'x y z'], ['0-1,9', '0 1 9']]) {
            const found = await registersOf(withRegisters(register({ name: '%s', addressOffset: 0, dim: 3, dimIncrement: 4, dimIndex })));
            assert.equal(found.map(({ name }) => name).join(' '), names);
        }
    });

    it('derives forward, in chains and along dotted paths, and inherits size and access', async () => {
        const modes = namedValues({ name: 'Modes' }, namedValue({ name: 'Fast', value: '#1x0' }));
        const found = await registersOf(device({ size: 16, access: 'read-only' },
            peripheral({ name: 'C', derivedFrom: 'B', baseAddress: 0x300, size: 8 }),
            peripheral({ name: 'B', derivedFrom: 'A', baseAddress: 0x200 }, register({ name: 'S', derivedFrom: 'K.R', addressOffset: 8 })),
            peripheral({ name: 'A', baseAddress: 0x100 }, cluster({ name: 'K', addressOffset: 2 },
                register({ name: 'R', addressOffset: 2 }, field({ name: 'F', bitRange: '[2:0]' }, modes)))),
            peripheral({ name: 'D', baseAddress: 0x400, access: 'read-write' }, register({ name: 'T', addressOffset: 0 },
                field({ name: 'G', derivedFrom: 'C.K.R.F', bitOffset: 4 }),
                field({ name: 'H', bitRange: '[2:0]' }, namedValues({ derivedFrom: 'Modes' }))))));
        assert.deepEqual(found.map(({ id, address, size, writable }) => [id, address, size, writable]), [
            ['C.K.R', 0x304, 8, false], ['C.S', 0x308, 8, false], ['B.K.R', 0x204, 16, false], ['B.S', 0x208, 16, false],
            ['A.K.R', 0x104, 16, false], ['D.T', 0x400, 16, true]
        ]);
        const fields = found.flatMap(each => each.fields).map(({ width, namedValues: [named] }) => [width, named.value, named.ignored]);
        assert.deepEqual(fields, Array(7).fill([3, '4', '2']));
    });

    it('keeps what it can of a sloppy file, and names each line', async () => {
        const xml = withRegisters(
            register({ name: 'A', addressOffset: 0, description: 'Rx & Tx', access: 'Read-Only' }),
            register({ name: 'B', addressOffset: 'soon' }),
            register({ name: 'C', addressOffset: 8, derivedFrom: 'Nothing' }),
            register({ name: 'C', addressOffset: 12 })
        );
        assert.deepEqual(await addresses(xml), { 'P.A': 0x1000, 'P.C': 0x1008, 'P.C#2': 0x100c });
        assert.deepEqual((await load(xml)).summary.warnings.map(warning => Number(/^chip.svd, line (\d+): /.exec(warning)![1])),
            ['Rx &', 'soon', 'soon', 'Nothing', '>12<'].map(text => lineOf(xml, text)));
    });

    it('names the line of what is broken or without end', async () => {
        const at = { addressOffset: 0 };
        const huge = { ...at, name: 'BAD%s', dim: 60000, dimIncrement: 0 };
        for (const [inside, cause] of [
            ['\n<register><name>BAD</nmae></register>', 'XML is broken inside <name>'],
            [register({ name: 'BAD', derivedFrom: 'B' }) + register({ name: 'B', derivedFrom: 'BAD' }), 'circle'],
            [cluster({ name: 'K', ...at }, cluster({ name: 'BAD', derivedFrom: 'P.K' })), 'nested over'],
            [register({ ...huge, dim: '0xffffffff' }), 'The most is'],
            [cluster({ ...huge, name: 'K%s' }, register(huge)), 'expands to over']
        ]) {
            const xml = withRegisters(inside);
            await assert.rejects(load(xml), new RegExp(`chip.svd, line ${lineOf(xml, 'BAD')}: .*${cause}`));
        }
        await assert.rejects(SvdDevice.read(Array(129).fill(Buffer.alloc(2 ** 20)), 'big.svd'), /big.svd is over 128 MB/);
    });

    it('expands no entity that the file declares', async () => {
        const xml = withRegisters(register({ name: 'R', addressOffset: 0, description: '&b; &lt;&#65;<![CDATA[<i>]]>' }));
        const [{ description }] = await registersOf(`<!DOCTYPE device [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]>${xml}`);
        assert.equal(description, '&b; <A<i>');
    });

    it('reads the encoding that is marked or declared', async () => {
        const xml = withRegisters(register({ name: 'R', addressOffset: 0, description: '5 µs' }));
        const declared = (name: string) => `<?xml version="1.0" encoding="${name}"?>${xml}`;
        for (const bytes of [
            `\ufeff${xml}`, declared('utf-16'), Buffer.from(declared('utf-16'), 'utf16le'), Buffer.from(`\ufeff${xml}`, 'utf16le').swap16(),
            Buffer.from(declared('ISO-8859-1'), 'latin1'), Buffer.from(xml, 'latin1')
        ]) {
            assert.equal((await registersOf(bytes))[0].description, '5 µs');
        }
    });

    it('refuses a file that is cut short, and meets any other damage with a line or a result', () => {
        const xml = withRegisters(
            register({ name: 'R%s', addressOffset: 0, dim: 2, dimIncrement: 4 }, field({ name: 'F', lsb: 0, msb: 1 }))
        );
        const named = /^Error: chip.svd, line \d+: /;
        return fc.assert(fc.asyncProperty(fc.nat(xml.length - 2), fc.nat(20), fc.string({ maxLength: 4 }), async (at, removed, added) => {
            await assert.rejects(load(xml.slice(0, at)), named);
            await load(xml.slice(0, at) + added + xml.slice(at + removed)).catch(error => assert.match(String(error), named));
        }), SEEDED);
    });
});
