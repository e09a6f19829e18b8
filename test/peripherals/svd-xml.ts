import { SvdDevice } from '../../debug-extension/src/node/svd/svd-device';

type Values = Record<string, string | number | undefined>;

/** Writes an element on lines of its own. `derivedFrom` is its attribute, and the other values are its simple children. */
const element = (tag: string, list?: string) => ({ derivedFrom, ...values }: Values, ...children: string[]) => [
    `<${tag}${derivedFrom ? ` derivedFrom="${derivedFrom}"` : ''}>`,
    ...Object.entries(values).filter(([, value]) => value !== undefined).map(([name, value]) => `<${name}>${value}</${name}>`),
    ...list && children.length > 0 ? [`<${list}>`, ...children, `</${list}>`] : children,
    `</${tag}>\n`
].join('').replace(/^/, '\n');

export const device = element('device', 'peripherals');
export const peripheral = element('peripheral', 'registers');
export const cluster = element('cluster');
export const register = element('register', 'fields');
export const field = element('field');
export const namedValues = element('enumeratedValues');
export const namedValue = element('enumeratedValue');

/** A device whose one peripheral, `P`, is at 0x1000. */
export const withRegisters = (...registers: string[]) =>
    device({ name: 'Chip' }, peripheral({ name: 'P', baseAddress: '0x1000' }, ...registers));

export const load = (xml: string | Buffer) => SvdDevice.read([Buffer.from(xml)], 'chip.svd');

export const registersOf = async (xml: string | Buffer) => [...(await load(xml)).registers()].map(each => each.register);
