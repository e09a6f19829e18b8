const view = new DataView(new ArrayBuffer(8));

/** The size times ten to the power, rounded as C rounds: exactly, and a tie to even. `toFixed` rounds ties up. */
function scaled(size: number, power: number): bigint {
    view.setFloat64(0, size);
    const bits = view.getBigUint64(0);
    const biased = bits >> 52n;
    const exponent = (biased || 1n) - 1075n;
    const mantissa = bits & (1n << 52n) - 1n | (biased ? 1n << 52n : 0n);
    const numerator = (exponent > 0n ? mantissa << exponent : mantissa) * 10n ** BigInt(Math.max(power, 0));
    const denominator = (exponent < 0n ? 1n << -exponent : 1n) * 10n ** BigInt(Math.max(-power, 0));
    const quotient = numerator / denominator;
    const twiceRest = 2n * (numerator % denominator);
    return quotient + (twiceRest > denominator || twiceRest === denominator && quotient % 2n === 1n ? 1n : 0n);
}

function withPoint(digits: string, decimals: number, keepPoint: boolean): string {
    const padded = digits.padStart(decimals + 1, '0');
    return padded.slice(0, padded.length - decimals) + (decimals > 0 || keepPoint ? '.' : '') + padded.slice(padded.length - decimals);
}

function significantDigits(size: number, count: number): { digits: string; exponent: number } {
    const exponent = size === 0 ? 0 : Number(size.toExponential(100).split('e')[1]);
    const digits = String(scaled(size, count - 1 - exponent));
    return { digits: digits.slice(0, count), exponent: exponent + Math.max(0, digits.length - count) };
}

type Style = (size: number, precision: number, alternative: boolean) => string;

const fixed: Style = (size, precision, alternative) => withPoint(String(scaled(size, precision)), precision, alternative);

const scientific: Style = (size, precision, alternative) => {
    const { digits, exponent } = significantDigits(size, precision + 1);
    return `${withPoint(digits, precision, alternative)}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
};

const shortest: Style = (size, precision, alternative) => {
    const count = precision || 1;
    const { exponent } = significantDigits(size, count);
    const text =
        exponent < -4 || exponent >= count ? scientific(size, count - 1, alternative) : fixed(size, count - 1 - exponent, alternative);
    return alternative ? text : text.replace(/(\.\d*?)0*(?=e|$)/, '$1').replace(/\.(?=e|$)/, '');
};

/** By the letter of a conversion. Each takes a finite number that has no sign. */
export const DECIMAL_STYLES: Readonly<Record<string, Style | undefined>> = { f: fixed, e: scientific, g: shortest };
