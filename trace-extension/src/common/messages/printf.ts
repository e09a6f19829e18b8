import { DECIMAL_STYLES } from './decimal';

const MAX_CONVERSIONS = 4;
const MAX_WIDTH = 200;
const MAX_LENGTH = 1000;
const RADIXES: Readonly<Record<string, number | undefined>> = { d: 10, i: 10, u: 10, o: 8, x: 16, b: 2 };
const ESCAPES: Readonly<Record<string, string | undefined>> = {
    a: '\x07',
    b: '\b',
    e: '\x1b',
    f: '\f',
    n: '\n',
    r: '\r',
    t: '\t',
    v: '\v'
};
const TOKEN = /\\(?:([0-7]{1,3})|x([\da-fA-F]{1,2})|([^]))|%%|%([-+ #0]*)(\d*)(?:\.(\d*))?(hh|h|ll|[lLzjt])?([^]?)|[^]/g;

/** `bits` is what was written, and `real` is the number that they stand for. */
type Part = (bits: number, real: number) => string;

interface Conversion {
    readonly flags: string;
    readonly width: number;
    readonly precision?: number;
    /** How many upper bits `h` or `hh` drops. */
    readonly dropped: number;
    readonly letter: string;
}

const floatBits = new Uint32Array(1);
const floatValue = new Float32Array(floatBits.buffer);

export function asFloat(bits: number): number {
    floatBits[0] = bits;
    return floatValue[0];
}

/** Prints the values written to one port. Its strings hold bytes, one a character, since `%c` gives a part of a character. */
export class Printf {
    /** What each byte prints as, where the format has a `%c`. */
    readonly byByte?: readonly string[];
    private readonly parts: Part[] = [];

    /** Takes C's escapes as well. Throws for a format that it cannot print. */
    constructor(format: string) {
        if (format === '' || format.length > MAX_LENGTH) {
            throw new Error(`A format has 1 to ${MAX_LENGTH} characters, such as %c or "%d\\n".`);
        }
        const letters: string[] = [];
        let literal = '';
        const endLiteral = (text = literal): unknown => text && this.parts.push(() => text);
        for (const match of String.fromCharCode(...new TextEncoder().encode(format)).matchAll(TOKEN)) {
            const [token, octal, hex, escaped, flags, width, precision, size, letter] = match as (string | undefined)[];
            if (flags === undefined) {
                literal += octal || hex ? String.fromCharCode(parseInt(octal ?? hex!, octal ? 8 : 16) & 0xff)
                    : escaped ? ESCAPES[escaped] ?? escaped : token![0];
                continue;
            }
            endLiteral();
            literal = '';
            letters.push(letter!);
            this.parts.push(partFor(token!, {
                flags, width: Number(width), precision: precision === undefined ? undefined : Number(precision),
                dropped: size === 'hh' ? 24 : size === 'h' ? 16 : 0, letter: letter!
            }));
        }
        endLiteral();
        if (letters.length > MAX_CONVERSIONS) {
            throw new Error(`The format has ${letters.length} conversions. Use at most ${MAX_CONVERSIONS}: each prints the same value.`);
        }
        this.byByte = letters.includes('c') ? Array.from({ length: 256 }, (_, byte) => this.once(byte, byte)) : undefined;
    }

    /** A format with `%c` is repeated for each byte, lowest first. */
    print(bits: number, size: number, real = asFloat(bits)): string {
        if (!this.byByte) {
            return this.once(bits, real);
        }
        let text = '';
        for (let index = 0; index < size; index++) {
            text += this.byByte[bits >>> 8 * index & 0xff];
        }
        return text;
    }

    private once(bits: number, real: number): string {
        let text = '';
        for (const part of this.parts) {
            text += part(bits, real);
        }
        return text;
    }
}

function partFor(token: string, conversion: Conversion): Part {
    const { flags, width, precision = 0, letter } = conversion;
    if (Math.max(width, precision) > MAX_WIDTH) {
        throw new Error(`${token} is too wide. Use a width and a precision of at most ${MAX_WIDTH}.`);
    }
    const kind = 'XBFEG'.includes(letter) ? letter.toLowerCase() : letter;
    const part: Part | undefined = kind === 'c' ? bits => pad({ width, flags }, '', String.fromCharCode(bits), false)
        : RADIXES[kind] ? integerPart({ ...conversion, letter: kind }) : DECIMAL_STYLES[kind] && realPart({ ...conversion, letter: kind });
    if (!part) {
        throw new Error(`"${token}" cannot print a number. Use %c, %d, %u, %x, %o, %b, %f, %e or %g, and %% for a percent sign.`);
    }
    return kind === letter ? part : (bits, real) => part(bits, real).toUpperCase();
}

function integerPart(conversion: Conversion): Part {
    const { flags, precision, dropped, letter } = conversion;
    const [radix, isSigned, isAlternative] = [RADIXES[letter], 'di'.includes(letter), flags.includes('#')];
    const plus = isSigned ? plusSign(flags) : '';
    return bits => {
        const value = isSigned ? bits << dropped >> dropped : bits << dropped >>> dropped;
        const digits = value === 0 && precision === 0 ? '' : toDigits(Math.abs(value), radix!).padStart(precision ?? 0, '0');
        const base = !isAlternative || radix === 10 ? '' : radix === 8 ? (digits[0] === '0' ? '' : '0') : value === 0 ? '' : `0${letter}`;
        return pad(conversion, value < 0 ? '-' : plus + base, digits, precision === undefined);
    };
}

const HEX_BYTES = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

/** `toString(16)` is several times slower. */
function toDigits(size: number, radix: number): string {
    if (radix !== 16) {
        return radix === 10 ? String(size) : size.toString(radix);
    }
    const digits = HEX_BYTES[size >>> 24] + HEX_BYTES[size >>> 16 & 0xff] + HEX_BYTES[size >>> 8 & 0xff] + HEX_BYTES[size & 0xff];
    return digits.slice(Math.min(Math.clz32(size) >> 2, 7));
}

function realPart(conversion: Conversion): Part {
    const { flags, precision = 6, letter } = conversion;
    return (bits, real) => {
        const isNegative = Number.isNaN(real) ? bits >>> 31 === 1 : real < 0 || Object.is(real, -0);
        const digits = Number.isFinite(real) ? DECIMAL_STYLES[letter]!(Math.abs(real), precision, flags.includes('#'))
            : Number.isNaN(real) ? 'nan' : 'inf';
        return pad(conversion, isNegative ? '-' : plusSign(flags), digits, Number.isFinite(real));
    };
}

const plusSign = (flags: string): string => flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';

function pad({ flags, width }: Pick<Conversion, 'flags' | 'width'>, prefix: string, digits: string, takesZeros: boolean): string {
    if (prefix.length + digits.length >= width) {
        return prefix + digits;
    }
    return flags.includes('-') ? (prefix + digits).padEnd(width)
        : takesZeros && flags.includes('0') ? prefix + digits.padStart(width - prefix.length, '0') : (prefix + digits).padStart(width);
}
