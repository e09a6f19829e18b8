import { z } from 'zod';
import { fieldValue, mayReadUnasked, nameOfValue, parseValue, toHex } from '@boardside/debug-extension/lib/common/svd/register-bits';
import { Entry, Register } from '@boardside/debug-extension/lib/common/svd/svd-model';
import { Peripherals } from './peripherals';
import { Refusal } from './status';
import { linkOf } from './target';
import { defineTool } from './tool';

const MAX_MEMBERS = 256;
const NAME = z.string().trim().max(1000);
const REGISTER = NAME.describe('Such as `UART0.CTRL`.');

const place = ({ id, address }: Entry): object => ({ name: id, address: toHex(address) });

function withValue(register: Register, word: bigint | undefined): object {
    if (word === undefined) {
        return { ...place(register), not_read: 'The read has faulted. The peripheral\'s clock may be off.' };
    }
    const fields = register.fields.filter(({ readable }) => readable).map(field => {
        const value = fieldValue(field, word);
        const named = nameOfValue(field, value);
        return [field.name, named ? `${value} (${named.name})` : value];
    });
    return { ...place(register), value: toHex(word, register.size), fields: Object.fromEntries(fields) };
}

function whyNotRead(entry: Entry): string {
    return entry.kind === 'group' ? 'It is a group. Read it by its name.'
        : entry.readable ? 'Reading it changes the target. Use read_register_with_side_effect.' : 'It is write-only.';
}

export const PERIPHERAL_TOOLS = [
    defineTool({
        name: 'list_peripherals',
        description: 'Lists the `peripherals` of the launch\'s SVD file, or the `matches` of a search. It reads nothing from the target.',
        input: z.object({ search: NAME.optional().describe('Words in the name or description of a peripheral, register or field.') }),
        async run({ search }, { bench }) {
            const { device } = await Peripherals.of(linkOf(bench));
            return search
                ? { matches: device.search(search).map(({ trail, field, description }) => ({ name: trail.at(-1), field, description })) }
                : { peripherals: device.summary.peripherals.map(entry => ({ ...place(entry), description: entry.description })) };
        }
    }),
    defineTool({
        name: 'read_peripheral',
        description: 'Reads the `registers` of a peripheral, or one register, with their fields. It leaves out any that a read changes.',
        input: z.object({ name: NAME.describe('Such as `UART0` or `UART0.CTRL`.') }),
        async run({ name }, { bench }) {
            const peripherals = await Peripherals.of(linkOf(bench));
            const named = peripherals.entry(name);
            const all = named.kind === 'group' ? peripherals.device.members(named.id) : [named];
            const shown = all.slice(0, MAX_MEMBERS);
            const safe = shown.filter((entry): entry is Register => entry.kind === 'register' && mayReadUnasked(entry));
            const words = await peripherals.access.read(safe);
            const read = new Map(safe.map((register, index) => [register.id, withValue(register, words[index])]));
            return {
                registers: shown.map(entry => read.get(entry.id) ?? { ...place(entry), not_read: whyNotRead(entry) }),
                omitted: all.length - shown.length
            };
        }
    }),
    defineTool({
        name: 'read_register_with_side_effect',
        description: 'Reads one register although that changes the target, such as by clearing a flag or taking a byte from a queue.',
        changesTarget: true,
        input: z.object({ register: REGISTER }),
        async run(args, { bench }) {
            const peripherals = await Peripherals.of(linkOf(bench));
            const register = peripherals.register(args.register);
            return { register: withValue(register, (await peripherals.access.read([register]))[0]) };
        }
    }),
    defineTool({
        name: 'write_register',
        description: 'Writes a peripheral\'s register, or one field of it without disturbing the others.',
        changesTarget: true,
        input: z.object({
            register: REGISTER,
            field: NAME.optional().describe('The field, unless it is the whole register.'),
            value: z.union([NAME, z.int()]).describe('A number, such as 42 or "0x2A", or the name of one of the field\'s values.')
        }),
        async run(args, { bench }) {
            const peripherals = await Peripherals.of(linkOf(bench));
            const register = peripherals.register(args.register);
            const field = register.fields.find(({ name }) => name === args.field);
            if (args.field !== undefined && !field) {
                throw new Refusal(
                    'NOT_FOUND',
                    `${register.id} has only these fields: ${register.fields.map(({ name }) => name).join(', ')}.`
                );
            }
            const value = parseValue(String(args.value), field ?? register);
            await (field ? peripherals.access.writeField(register, field, value) : peripherals.access.write(register, value));
            return {};
        }
    })
];
