import { Document, LineCounter, isNode, parseDocument } from 'yaml';
import { messageOf } from '@boardside/device-monitor-extension/lib/common/device-error';
import { isObject } from '../launch/check-attributes';

interface Source {
    readonly path: string;
    readonly document: Document;
    readonly lines: LineCounter;
}

/** Values go into GDB commands and into files whose variables an editor fills in, and `${command:…}` would run something. */
const REFUSED: readonly [RegExp, string][] = [
    [/[\p{Cc}\u2028\u2029]/u, 'must be one line of text'],
    [/\uFFFD/, 'must be saved as UTF-8'],
    [/\$\{(?!CMSIS_PACK_ROOT\}|env:\w+\})/, 'may have no variables but ${CMSIS_PACK_ROOT} and ${env:NAME}']
];
const WHOLE_NUMBER = /^(0x[\da-f]+|\+?\d+(\.0)?|\d+(\.\d+)?e\+?\d+)$/i;

/** A place in a YAML file, which may be empty. Each way to read it names the line if the value is of no use. */
export class YamlField {
    static parse(text: string, path: string): YamlField {
        const lines = new LineCounter();
        // Every scalar stays text, so that a serial number keeps its zeros.
        const options = { schema: 'failsafe', merge: true, lineCounter: lines, prettyErrors: false, logLevel: 'error' } as const;
        const document = parseDocument(text.replace(/\r\n?/g, '\n'), options);
        const [error] = document.errors;
        if (error) {
            const problem = error.code === 'MULTIPLE_DOCS' ? 'a second document begins' : error.message;
            throw new Error(`${path}:${lines.linePos(error.pos[0]).line}: ${problem}. Mend the YAML there, or build the project again.`);
        }
        try {
            return new YamlField({ path, document, lines }, [], document.toJS());
        } catch (failure) {
            throw new Error(`${path}: ${messageOf(failure)}. Mend the YAML's aliases.`, { cause: failure });
        }
    }

    private constructor(private readonly source: Source, private readonly keys: (string | number)[], private readonly value: unknown) { }

    get isGiven(): boolean {
        return typeof this.value === 'string' ? !/^(|~|null)$/i.test(this.value.trim()) : this.value !== null && this.value !== undefined;
    }

    get isMap(): boolean {
        return isObject(this.value);
    }

    get(name: string): YamlField {
        const map = isObject(this.value) ? this.value : this.isGiven ? this.refuse(`must hold keys such as "${name}:"`) : {};
        const key = Object.keys(map).find(candidate => candidate.trim().toLowerCase().replaceAll('_', '-') === name) ?? name;
        return new YamlField(this.source, [...this.keys, key], map[key]);
    }

    /** A lone entry counts as a list of one. */
    items(): YamlField[] {
        const { source, keys, value } = this;
        const all = Array.isArray(value) ? value.map((item, index) => new YamlField(source, [...keys, index], item)) : [this];
        return all.filter(item => item.isGiven);
    }

    text(): string | undefined {
        if (!this.isGiven) {
            return undefined;
        }
        const text = typeof this.value === 'string' ? this.value.trim() : this.refuse('must be one value');
        const problem = REFUSED.find(([pattern]) => pattern.test(text))?.[1];
        return problem ? this.refuse(problem) : text;
    }

    path(): string | undefined {
        const text = this.text();
        return text?.includes('"') ? this.refuse('must be a path without quotes in it') : text?.replaceAll('\\', '/');
    }

    integer(least: number, most: number): number | undefined {
        const digits = this.text()?.replaceAll('_', '');
        if (digits === undefined) {
            return undefined;
        }
        const number = WHOLE_NUMBER.test(digits) ? Number(digits) : NaN;
        const fits = Number.isInteger(number) && number >= least && number <= most;
        return fits ? number : this.refuse(`must be a whole number from ${least} to ${most}`);
    }

    choice<T extends string>(choices: readonly T[]): T | undefined {
        const text = this.text()?.toLowerCase().replaceAll(' ', '');
        return text === undefined ? undefined
            : choices.find(choice => choice.toLowerCase() === text) ?? this.refuse(`must be one of ${choices.join(', ')}`);
    }

    missing(): never {
        return this.refuse('is missing');
    }

    refuse(problem: string): never {
        const { path, document, lines } = this.source;
        const nearest = this.keys.map((_, index) => document.getIn(this.keys.slice(0, index + 1), true)).findLast(isNode);
        const name = this.keys.findLast(key => typeof key === 'string');
        const found = typeof this.value === 'string' && this.isGiven ? `, but is ${JSON.stringify(this.value.slice(0, 80))}` : '';
        throw new Error(`${path}:${lines.linePos(nearest?.range?.[0] ?? 0).line || 1}: ${name ? `"${name}"` : 'The file'} ${problem}`
            + `${found}. Mend it there, or in the csolution file that it is built from.`);
    }
}
