import assert from 'node:assert/strict';
import { RegisterAccess } from '../../debug-extension/src/common/svd/register-access';
import { mayReadUnasked, nameOfValue, parseValue } from '../../debug-extension/src/common/svd/register-bits';
import { RegisterReadings } from '../../debug-extension/src/common/svd/register-readings';
import { field, namedValue, namedValues, register, registersOf, withRegisters } from './svd-xml';

const one = async (values: object, ...fields: string[]) =>
    (await registersOf(withRegisters(register({ name: 'R', addressOffset: 0, ...values }, ...fields))))[0];

/** A bus on which every byte reads as `fill`. */
function busOf(fill: number) {
    const bus = { fill, log: [] as string[] };
    const access = new RegisterAccess({
        read: async spans => spans.map(({ length }) => (bus.log.push(`read ${length}`), Buffer.alloc(length, bus.fill))),
        write: async (_, bytes) => void bus.log.push(Buffer.from(bytes).toString('hex'))
    });
    return Object.assign(bus, { access });
}

describe('registers', () => {
    const target = field({ name: 'T', bitRange: '[1:0]' });

    it('writes one field without disturbing any kind of neighbour', async () => {
        const kinds = ['oneToClear', 'oneToSet', 'oneToToggle', 'zeroToClear', 'zeroToSet', 'zeroToToggle'];
        const clears = namedValues({ usage: 'write' }, namedValue({ name: 'Clear', value: 1 }));
        const mixed = await one({ size: 16 }, target,
            ...kinds.map((modifiedWriteValues, i) => field({ name: `N${i}`, bitOffset: 2 + i, modifiedWriteValues })),
            field({ name: 'GO', bitOffset: 8, access: 'write-only' }), field({ name: 'CLR', bitOffset: 9 }, clears));
        for (const [fill, written] of [[0xff, 'e2fc'], [0, 'e200']] as const) {
            const { access, log } = busOf(fill);
            await access.writeField(mixed, mixed.fields[0], 2n);
            assert.deepEqual(log, ['read 2', written]);
        }
    });

    it('never reads a write-only register, or one with a side effect, to write a field', async () => {
        const { access, log } = busOf(0xff);
        const [blind, touchy] = await Promise.all([{ access: 'write-only', resetValue: 0x41, size: 8 }, { readAction: 'clear' }]
            .map(values => one(values, target)));
        await access.writeField(blind, blind.fields[0], 2n);
        await assert.rejects(access.writeField(touchy, touchy.fields[0], 2n), /side effect/);
        assert.deepEqual(log, ['42']);
    });

    it('knows a side effect in a field, and under an alternate name', async () => {
        const found = await registersOf(withRegisters(
            register({ name: 'DATA', addressOffset: 0 }, field({ name: 'F', bitOffset: 0, readAction: 'modify' })),
            register({ name: 'BYTE', addressOffset: 1, size: 8, alternateRegister: 'DATA' }),
            register({ name: 'CLEAR', addressOffset: 4, access: 'write-only' }),
            register({ name: 'STATUS', addressOffset: 4, alternateRegister: 'CLEAR' })
        ));
        assert.deepEqual(found.filter(mayReadUnasked).map(({ name }) => name), ['STATUS']);
    });

    it('loses none of 64 bits', async () => {
        const [{ access, log }, wide] = [busOf(0xff), await one({ size: 64 }, field({ name: 'F', bitRange: '[35:28]' }))];
        await access.writeField(wide, wide.fields[0], 0x12n);
        assert.deepEqual([log[1], await access.read([wide])], ['ffffff2ff1ffffff', [2n ** 64n - 1n]]);
    });

    it('names values, and takes numbers and names', async () => {
        const { fields: [mode] } = await one({}, field({ name: 'F', bitRange: '[2:0]' },
            namedValues({}, namedValue({ name: 'Other', isDefault: 'true' }), namedValue({ name: 'Fast', value: '#1x0' }))));
        assert.deepEqual([4n, 5n, 6n].map(value => nameOfValue(mode, value)?.name), ['Fast', 'Other', 'Fast']);
        assert.deepEqual([' fast', '0x7', '0b1_0', '#11', '05'].map(text => parseValue(text, mode)), [4n, 7n, 2n, 3n, 5n]);
        assert.throws(() => parseValue('8', mode), /from 0 to 7/);
        ['', '-1', '1.5', 'Other'].forEach(text => assert.throws(() => parseValue(text, mode), /Give a number/));
    });

    it('marks the bits that changed, until the target has run again', async () => {
        const [bus, byte] = [busOf(1), await one({ size: 8 })];
        const readings = new RegisterReadings(bus.access);
        const changes: bigint[] = [];
        for (const [fill, step] of [[1, 'advance'], [3, 'advance'], [3, 'expire'], [3, 'advance']] as const) {
            bus.fill = fill;
            readings[step]();
            await readings.read([byte]);
            changes.push(readings.get(byte)!.changed);
        }
        assert.deepEqual(changes, [0n, 2n, 2n, 0n]);
    });
});
