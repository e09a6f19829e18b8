import { Element } from './svd-elements';
import { Problems, quoted } from './svd-problems';

const NUMBER = /^\+?(?:(0x[\da-f]{1,32}|0b[01]{1,64}|\d{1,32})|#([01]{1,64}))(?:([kmgt])|[ul]{0,3})$/i;
/** Nearly every number is one of these, which need no BigInt. */
const SMALL_NUMBER = /^(?:\d{1,15}|0x[\da-fA-F]{1,13})$/;
const MAX_NAME = 200;

function parseNumber(text: string): bigint | undefined {
    const [matched, digits, binary, scale] = NUMBER.exec(text) ?? [];
    const shift = scale ? 10 * ' kmgt'.indexOf(scale.toLowerCase()) : 0;
    return matched ? BigInt(digits ?? `0b${binary}`) << BigInt(shift) : undefined;
}

export const toDecimal = (text: string): string | undefined =>
    (SMALL_NUMBER.test(text) ? Number(text) : parseNumber(text))?.toString();

export function bigNumberIn({ values, line }: Element, tag: string, problems: Problems): bigint | undefined {
    const text = values[tag];
    return text === undefined ? undefined
        : parseNumber(text) ?? problems.warn(line, `<${tag}> is ${quoted(text)}, which is no number. Write one such as 16 or 0x10.`);
}

export function numberIn(element: Element, tag: string, problems: Problems): number | undefined {
    const text = element.values[tag];
    const value = text === undefined || SMALL_NUMBER.test(text) ? text : bigNumberIn(element, tag, problems);
    return value === undefined ? undefined : Number(value);
}

const UNTIDY = /[^!-~\xa0-\uffff]{2,}|[^ -~\xa0-\uffff]/g;

/** On one line, and with nothing that a terminal would act on. */
export const tidy = (text = ''): string => text.replace(UNTIDY, ' ');

export function nameOf({ values: { name }, tag, line }: Element, problems: Problems): string | undefined {
    return name !== undefined && name.length <= MAX_NAME ? tidy(name)
        : problems.warn(line, `This <${tag}> needs a <name> of up to ${MAX_NAME} characters, and is left out.`);
}
