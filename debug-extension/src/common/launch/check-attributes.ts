import { Attribute, JsonType } from './attribute';

export type Attributes = Record<string, unknown>;

const TYPE_NAMES: Record<JsonType, string> = {
    string: 'text in quotes', number: 'a number', boolean: 'true or false', array: 'a list in [ ]', object: 'an object in { }'
};

/** What people write for each type, where the meaning is plain. */
const CONVERSIONS: Partial<Record<JsonType, (value: unknown) => unknown>> = {
    string: value => typeof value === 'number' ? String(value) : undefined,
    number: value => typeof value === 'string' && value.trim() && Number.isFinite(Number(value)) ? Number(value) : undefined,
    boolean: value => typeof value === 'string' && /^(true|false)$/i.test(value) ? /^t/i.test(value) : undefined,
    array: value => typeof value === 'string' ? [value] : undefined
};

const typeOf = (value: unknown): string => value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;

export const isObject = (value: unknown): value is Attributes => typeOf(value) === 'object';

/** The known attributes, in their right types. The names of the others are added to `unknown`. */
export function checkAttributes(given: Attributes, known: Record<string, Attribute>, unknown: string[], prefix = ''): Attributes {
    return Object.fromEntries(Object.entries(given).flatMap(([name, value]) => {
        if (value === null || value === undefined) {
            return [];
        }
        if (!Object.hasOwn(known, name)) {
            unknown.push(prefix + name);
            return [];
        }
        return [[name, check(value, known[name], unknown, prefix + name)]];
    }));
}

function check(given: unknown, attribute: Attribute, unknown: string[], name: string): unknown {
    const refuse = (wanted: string): never => {
        throw new Error(`"${name}" must be ${wanted}, not ${JSON.stringify(given).slice(0, 80)}. Mend it in launch.json.`);
    };
    const types = [attribute.type].flat();
    const value = types.includes(typeOf(given) as JsonType) ? given
        : CONVERSIONS[types[0]]?.(given) ?? refuse(types.map(type => TYPE_NAMES[type]).join(' or '));
    const { enum: choices, minimum, maximum, items, properties, additionalProperties, required = [] } = attribute;
    if (choices) {
        const word = String(value).trim().toLowerCase();
        return choices.find(choice => String(choice).toLowerCase() === word) ?? refuse(`one of ${choices.join(', ')}`);
    }
    if (attribute.multipleOf && !(Number.isInteger(value) && Number(value) >= minimum! && Number(value) <= maximum!)) {
        refuse(`a whole number from ${minimum} to ${maximum}`);
    }
    if (Array.isArray(value)) {
        return value.map(item => check(item, items!, unknown, name));
    }
    if (!isObject(value)) {
        return value;
    }
    const known = properties ?? Object.fromEntries(Object.keys(value).map(key => [key, additionalProperties!]));
    const checked = checkAttributes(value, known, unknown, `${name}.`);
    return required.every(key => key in checked) ? checked : refuse(`an object with ${required.join(' and ')}`);
}
