import { Field, NamedValue, Register } from './svd-model';

export const ones = (width: number): bigint => (1n << BigInt(width)) - 1n;

export const maskOf = ({ offset, width }: Field): bigint => ones(width) << BigInt(offset);

export const fieldValue = (field: Field, word: bigint): bigint => (word & maskOf(field)) >> BigInt(field.offset);

export const toHex = (value: bigint | number, width = 32): string =>
    `0x${value.toString(16).toUpperCase().padStart(Math.ceil(width / 4), '0')}`;

export const bitRange = ({ offset, width }: Field): string => width === 1 ? `[${offset}]` : `[${offset + width - 1}:${offset}]`;

/** The bus has no access of three bytes. */
export const byteLength = ({ size }: Register): number => [1, 2, 4].find(length => size <= length * 8) ?? 8;

export const mayReadUnasked = ({ readable, readAction }: Register): boolean => readable && !readAction;

/** The name of a value that was read. */
export function nameOfValue({ namedValues }: Field, value: bigint): NamedValue | undefined {
    const candidates = namedValues.filter(({ usage }) => usage !== 'write');
    return candidates.find(named => named.value !== undefined && BigInt(named.value) === (value & ~BigInt(named.ignored)))
        ?? candidates.find(named => named.value === undefined);
}

export const writableValues = ({ namedValues }: Field): NamedValue[] =>
    namedValues.filter(({ usage, value }) => usage !== 'read' && value !== undefined);

/** Reads a number, or the name of one of a field's values. A number comes first, since some values are named `8` or `16`. */
export function parseValue(text: string, target: Register | Field): bigint {
    const [width, names] = 'size' in target ? [target.size, []] : [target.width, writableValues(target)];
    const typed = text.trim();
    const digits = typed.replaceAll('_', '').replace(/^#/, '0b');
    const named = names.find(({ name }) => name === typed) ?? names.find(({ name }) => name.toLowerCase() === typed.toLowerCase());
    const number = /^(0x[\da-f]+|0b[01]+|\d+)$/i.test(digits) ? digits : named?.value;
    if (number === undefined) {
        throw new Error(`Give a number such as 42, 0x2A or 0b101010${names.length > 0 ? ', or the name of a value' : ''}.`);
    }
    return checkedFit(BigInt(number), width);
}

export function checkedFit(value: bigint, width: number): bigint {
    if (value < 0n || value > ones(width)) {
        throw new Error(`That does not fit. Give a value from 0 to ${ones(width)} (${toHex(ones(width), width)}).`);
    }
    return value;
}

/** The word that sets one field and disturbs no other is `fixed`, plus the bits of `kept` from the register's present value. */
export function planFieldWrite(register: Register, field: Field, value: bigint): { fixed: bigint; kept: bigint } {
    const where = (test: (other: Field) => boolean): bigint => register.fields.filter(test).reduce((all, next) => all | maskOf(next), 0n);
    const unnamed = ones(register.size) & ~where(() => true);
    const inertAt = (bit: 0 | 1): bigint => where(({ inert }) => inert === bit) | (register.inert === bit ? unnamed : 0n);
    const others = ones(register.size) & ~maskOf(field);
    const plain = others & ~inertAt(0) & ~inertAt(1);
    // What write-only bits read as is no guide to what they hold.
    const unknown = register.readable ? where(({ readable }) => !readable) & ~where(({ readable }) => readable) : others;
    const fixed = checkedFit(value, field.width) << BigInt(field.offset)
        | (others & inertAt(1)) | (plain & unknown & BigInt(register.resetValue));
    return { fixed, kept: plain & ~unknown };
}
