import { Document, LineCounter, isAlias, isMap, isNode, isScalar, isSeq, parseDocument } from 'yaml';
import { Mistake } from '../../common/ui-test/ui-test';

const QUOTE_HINT = 'Text with a colon, a # or a bracket in it goes in quotes';
const YAML_HINTS: Record<string, string | undefined> = {
    BLOCK_AS_IMPLICIT_KEY: `${QUOTE_HINT}, and each step starts with "- " at the same indent`,
    TAB_AS_INDENT: 'Indent with spaces',
    MULTIPLE_DOCS: 'Put each test into a file of its own',
    DUPLICATE_KEY: 'Start each step with "- "'
};

const simplified = (name: string): string => name.toLowerCase().replace(/[^a-z]/g, '');

/** Text that was copied from a web page has no-break spaces in its indents and after its keys. */
const tidied = (text: string): string =>
    text.replace(/\r\n?/g, '\n').replace(/^[ \xa0-]*(?:\w[\w-]*:[ \xa0]*)?/gm, start => start.replaceAll('\xa0', ' '));

/** A value with its name and its line. */
export interface Field {
    readonly name: string;
    readonly line: number;
    readonly node: unknown;
}

/** Reads YAML, and notes each mistake with its line instead of stopping at the first. */
export class YamlReader {
    readonly mistakes: Mistake[] = [];
    /** Missing where the text is no YAML. */
    readonly root?: Field;
    private readonly lines = new LineCounter();
    private readonly document: Document;

    constructor(text: string) {
        // Every scalar stays text, so that `log: 007` keeps its zeros.
        const options = { schema: 'failsafe', lineCounter: this.lines, prettyErrors: false, logLevel: 'silent' } as const;
        this.document = parseDocument(tidied(text), options);
        const [error] = this.document.errors;
        if (error) {
            const cause = error.code === 'MULTIPLE_DOCS' ? 'A second document begins' : error.message.replace(/\.$/, '');
            this.mistakes.push({
                line: this.lines.linePos(error.pos[0]).line || 1,
                message: `${cause}. ${YAML_HINTS[error.code] ?? QUOTE_HINT}.`
            });
        } else {
            this.root = this.fieldOf('The file', this.document.contents, 1);
        }
    }

    refuse({ line }: Field, message: string): undefined {
        this.mistakes.push({ line, message });
        return undefined;
    }

    /** Letter case, dashes and underscores in a key do not matter. */
    map<Key extends string>(field: Field, keys: readonly Key[]): Partial<Record<Key, Field>> | undefined {
        if (!isMap(field.node)) {
            return this.refuse(field, `${field.name} must have keys with values, such as "${keys[0]}: …".`);
        }
        const fields: Partial<Record<Key, Field>> = {};
        for (const { key, value } of field.node.items) {
            const given = isScalar(key) ? String(key.value) : '';
            const name = keys.find(known => simplified(known) === simplified(given));
            const child = { ...this.fieldOf(`"${name}"`, value, field.line), line: this.fieldOf('', key, field.line).line };
            if (name) {
                fields[name] = child;
            } else {
                this.refuse(child, `${JSON.stringify(given.slice(0, 40))} is not known here. Use one of: ${keys.join(', ')}.`);
            }
        }
        return fields;
    }

    /** A lone entry counts as a list of one. */
    list(field: Field | undefined, itemName: string): Field[] {
        if (!field || isScalar(field.node) && field.node.value === '' || field.node === null) {
            return [];
        }
        return (isSeq(field.node) ? field.node.items : [field.node]).map(item => this.fieldOf(itemName, item, field.line));
    }

    text(field: Field): string | undefined {
        const text = isScalar(field.node) ? String(field.node.value ?? '').replace(/\n$/, '') : undefined;
        return text === undefined ? this.refuse(field, `${field.name} must be one value. ${QUOTE_HINT}.`)
            : text.trim() === '' ? this.refuse(field, `${field.name} is empty. Give it a value. ${QUOTE_HINT}.`)
                : /[^\P{Cc}\t]|\uFFFD/u.test(text) ? this.refuse(field, `${field.name} must be one line of text, saved as UTF-8.`) : text;
    }

    integer(field: Field | undefined, least: number, most: number): number | undefined {
        const text = field && this.text(field);
        const number = Number(text?.replaceAll('_', ''));
        return text === undefined ? undefined : Number.isInteger(number) && number >= least && number <= most ? number
            : this.refuse(field!, `${field!.name} must be a whole number from ${least} to ${most}.`);
    }

    choice<T extends string | number | boolean>(field: Field | undefined, choices: readonly T[]): T | undefined {
        const text = field && this.text(field)?.trim().toLowerCase();
        return text === undefined
            ? undefined
            : (choices.find(choice => String(choice) === text) ??
                  this.refuse(field!, `${field!.name} must be one of: ${choices.join(', ')}.`));
    }

    private fieldOf(name: string, given: unknown, fallbackLine: number): Field {
        const line = isNode(given) && given.range ? this.lines.linePos(given.range[0]).line : fallbackLine;
        return { name, line, node: isAlias(given) ? given.resolve(this.document) : given };
    }
}
