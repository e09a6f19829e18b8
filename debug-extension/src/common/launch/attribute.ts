import { ServerType } from './launch';

export type JsonType = 'string' | 'number' | 'boolean' | 'array' | 'object';

/** A JSON schema, which both the editor and the adapter check a configuration against. */
export interface Attribute {
    readonly type: JsonType | JsonType[];
    readonly description?: string;
    readonly enum?: (string | number)[];
    readonly default?: string | number | boolean;
    /** These three come together, for a whole number in a range. */
    readonly multipleOf?: 1;
    readonly minimum?: number;
    readonly maximum?: number;
    readonly items?: Attribute;
    readonly properties?: Record<string, Attribute>;
    readonly additionalProperties?: Attribute;
    readonly required?: string[];
    /** The only servers that it has an effect on. */
    readonly servers?: readonly ServerType[];
}

export const text = (description?: string, ...servers: ServerType[]): Attribute =>
    ({ type: 'string', description, ...servers.length > 0 && { servers } });
export const texts = (...args: Parameters<typeof text>): Attribute => ({ ...text(...args), type: 'array', items: text() });
export const flag = (description: string): Attribute => ({ type: 'boolean', description });
export const textMap = (description: string): Attribute => ({ type: 'object', additionalProperties: text(), description });
export const number = (description: string): Attribute => ({ type: 'number', description });
export const upTo = (maximum: number, description: string): Attribute => ({ ...number(description), multipleOf: 1, minimum: 0, maximum });
