import { Bits, Field, NamedValue } from '../../common/svd/svd-model';
import { Access, accessOf, inertBitOf } from './svd-access';
import { instancesOf } from './svd-arrays';
import { Derivation } from './svd-derivation';
import { Element } from './svd-elements';
import { Problems, quoted } from './svd-problems';
import { nameOf, numberIn, tidy, toDecimal } from './svd-values';

export const MAX_BITS = 64;

export class FieldReader {
    constructor(private readonly derivation: Derivation, private readonly problems: Problems) { }

    fieldsOf(register: Element, size: number, access: Access, registerInert: Bits['inert']): Field[] {
        const { problems } = this;
        const fields: Field[] = [];
        for (const child of register.children) {
            const element = this.derivation.resolve(child);
            const bits = this.bitsOf(element);
            if (!bits) {
                problems.warn(element.line, 'This field has no <bitOffset>, <lsb> and <msb>, or <bitRange> like [7:0], and is left out.');
                continue;
            }
            const { width } = bits;
            const namedValues = this.namedValuesOf(element);
            const { readable, writable } = accessOf(element, access, problems);
            const inert = inertBitOf(element, registerInert ?? (width === 1 && takesOnlyOne(namedValues) ? 0 : undefined), problems);
            const readAction = element.values.readAction !== undefined;
            for (const { name, description, shift } of instancesOf(element, problems)) {
                const offset = bits.offset + shift;
                const possible = width > 0 && offset + width <= MAX_BITS;
                if (!possible || offset + width > size) {
                    problems.warn(
                        element.line,
                        `${name} does not lie in its register's ${size} bits${possible ? '' : ', and is left out'}.`
                    );
                }
                if (!possible) {
                    break;
                }
                fields.push({ name, description, offset, width, readable, writable, inert, readAction, namedValues });
            }
        }
        return fields;
    }

    private bitsOf(element: Element): { offset: number; width: number } | undefined {
        const number = (tag: string): number | undefined => numberIn(element, tag, this.problems);
        const { bitRange } = element.values;
        const range = bitRange && /^\[?\s*(\d+)\s*(?::\s*(\d+)\s*)?]?$/.exec(bitRange);
        const [msb, lsb] = range ? [Number(range[1]), Number(range[2] ?? range[1])] : [number('msb'), number('lsb')];
        const ends = msb !== undefined && lsb !== undefined ? { offset: Math.min(msb, lsb), width: Math.abs(msb - lsb) + 1 } : undefined;
        if (ends && msb! < lsb!) {
            this.problems.warn(element.line, 'This field gives its lowest bit as its highest, so the two are swapped.');
        }
        const offset = number('bitOffset') ?? ends?.offset;
        return offset === undefined ? undefined : { offset, width: number('bitWidth') ?? ends?.width ?? 1 };
    }

    private namedValuesOf(field: Element): NamedValue[] {
        const namedValues: NamedValue[] = [];
        for (const list of field.children) {
            const { values, children } = this.derivation.resolve(list);
            const usage = values.usage === 'read' || values.usage === 'write' ? values.usage : 'read-write';
            this.problems.spend(list.line, 'fields and names', children.length);
            for (const element of children) {
                const [name, pattern] = [nameOf(element, this.problems), this.patternOf(element)];
                if (name !== undefined && pattern) {
                    namedValues.push({
                        name,
                        description: tidy(element.values.description),
                        usage,
                        value: pattern[0],
                        ignored: pattern[1]
                    });
                }
            }
        }
        return namedValues;
    }

    private patternOf({ values: { value = '', isDefault }, line }: Element): [value: string | undefined, ignored: string] | undefined {
        if (!value && (isDefault === 'true' || isDefault === '1')) {
            return [undefined, '0'];
        }
        const number = toDecimal(value);
        if (number !== undefined) {
            return [number, '0'];
        }
        const bits = /^(?:#|0b)([01x]{1,64})$/.exec(value.toLowerCase())?.[1];
        return bits ? [binary(bits.replaceAll('x', '0')), binary(bits.replaceAll('1', '0').replaceAll('x', '1'))]
            : this.problems.warn(line, `The named value ${quoted(value)} is no number, and is left out.`);
    }
}

const binary = (digits: string): string => String(BigInt(`0b${digits}`));

/** Nordic marks the bits of its set and clear registers in no other way. */
function takesOnlyOne(namedValues: readonly NamedValue[]): boolean {
    const written = namedValues.filter(({ usage }) => usage !== 'read');
    return written.length === 1 && written[0].usage === 'write' && written[0].value === '1';
}
