import { LiveValue, PlainValue, ValueKind } from '../../common/live-values';
import { toAddress } from '../../common/gdb/remote-packets';

export type Shown = Required<Pick<LiveValue, 'text' | 'plain'>>;

/** How to read the values of one type. */
export interface Scalar {
    readonly kind: ValueKind;
    fromBytes(bytes: Buffer): Shown;
    /** For what has no bytes of its own, such as a bit field or a sum. */
    fromDigits(digits: string): Shown;
}

export const isPointerType = (definition: string): boolean =>
    /\*( ?(const|volatile|restrict))*$|^[^{]*\(\*( const)?\)[([]/.test(definition);

/** `definition` is what `ptype` prints. Nothing for a structure or an array, except one of `char`. */
export function scalarOf(definition: string, signed: boolean): Scalar | undefined {
    const bare = definition.replace(/\b(const|volatile) /g, '');
    if (/^char \[\d+\]$/.test(bare)) {
        return TEXT;
    }
    if (isPointerType(bare)) {
        return integer(false, value => toAddress(Number(value)));
    }
    if (/\]$|^(struct|union|class)\b|\)$|^void$/.test(bare)) {
        return undefined;
    }
    if (bare.startsWith('enum')) {
        const names = enumeratorsOf(bare);
        return integer(signed, value => names.get(value) ?? String(value));
    }
    return /\b(float|double)$/.test(bare) ? FLOAT
        : integer(signed, /^(_Bool|bool)$/.test(bare) ? value => value > 1n ? String(value) : String(value === 1n)
            : bare === 'char' ? value => value >= 32n && value < 127n ? `${value} '${String.fromCharCode(Number(value))}'` : String(value)
                : String);
}

function integer(signed: boolean, describe: (value: bigint) => string): Scalar {
    const show = (value: bigint): Shown => ({
        text: describe(value),
        plain: Number.isSafeInteger(Number(value)) ? Number(value) : String(value)
    });
    return {
        kind: 'integer',
        fromBytes(bytes) {
            const value = bytes.reduceRight((sum, byte) => sum << 8n | BigInt(byte), 0n);
            return show(signed ? BigInt.asIntN(bytes.length * 8, value) : value);
        },
        fromDigits: digits => show(BigInt(digits))
    };
}

function showFloat(value: number): Shown {
    const plain: PlainValue = Number.isFinite(value) ? value : String(value);
    return { text: String(value), plain };
}

/** With the fewest digits that give the same float again. */
function shortest(single: number): number {
    return [6, 7, 8, 9].map(digits => Number(single.toPrecision(digits))).find(value => Math.fround(value) === single) ?? single;
}

const FLOAT: Scalar = {
    kind: 'float',
    fromBytes: bytes => showFloat(bytes.length === 8 ? bytes.readDoubleLE() : shortest(bytes.readFloatLE())),
    fromDigits: digits => showFloat(Number(digits.replace('inf', 'Infinity')))
};

const showText = (plain: string): Shown => ({ text: JSON.stringify(plain), plain });

const TEXT: Scalar = { kind: 'text', fromBytes: bytes => showText(bytes.toString().split('\0')[0]), fromDigits: showText };

function enumeratorsOf(definition: string): Map<bigint, string> {
    const names = new Map<bigint, string>();
    let next = 0n;
    for (const [, name, value] of definition.slice(definition.indexOf('{')).matchAll(/([\w:]+)(?: = (-?\d+))?[,}]/g)) {
        next = value === undefined ? next : BigInt(value);
        names.set(next, names.get(next) ?? name);
        next++;
    }
    return names;
}
