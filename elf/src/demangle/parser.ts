import { BUILT_IN_TYPES, HELPERS, NUMBER_SUFFIXES, OPERATORS, STANDARD_NAMES } from './tables';
import { Term, listOf, packOf, pointerTo, qualified, textOf, withArguments } from './term';

const MAX_DEPTH = 128;
/** Each back reference can double the text. */
const MAX_TEXT = 2 ** 18;
const SIGNS: Record<string, string> = { P: '*', R: '&', O: '&&' };
const QUALIFIERS: Record<string, string> = { K: ' const', V: ' volatile', r: ' restrict', R: ' &', O: ' &&' };

interface Name extends Term {
    /** Its last part's. The function's types refer to them. */
    readonly templateArguments?: readonly Term[];
    /** Of a method. */
    readonly qualifiers?: string;
    /** A constructor, destructor or conversion. */
    readonly returnsNothing?: boolean;
}

const spelled = (codes: string): string => [...codes].reverse().map(code => QUALIFIERS[code]).join('');

/** The grammar of names and types in the Itanium C++ ABI, without its expressions. It throws at whatever it cannot read. */
export class Parser {
    private readonly substitutions: Term[] = [];
    /** Nothing in the signature of a lambda, whose template parameters are its `auto`s. */
    private templateArguments?: readonly Term[] = [];
    private depth = 0;
    private textLeft = MAX_TEXT;

    /** `rest` is what follows `_Z`. */
    constructor(private rest: string) { }

    /** Its parameters are left unread. */
    functionName(): string {
        const helper = this.take(/^(?:Thn?\d+_|Tvn?\d+_n?\d+_|Tc(?:[hv](?:n?\d+_)+){2}|T[HW]|GTt)/);
        return (helper ? `${HELPERS.get(helper.slice(0, 2)) ?? HELPERS.get(helper)} ` : '') + this.name().left;
    }

    private name(): Name {
        return this.bounded(() => {
            if (this.take(/^Z/)) {
                const owner = this.innerFunction();
                const argument = this.take(/^d(?=\d*_)/) ? `{default arg#${this.index(10) + 1}}::` : '';
                const entity = this.name();
                this.take(/^(?:__\d+_|_\d)/);
                return { ...entity, left: `${owner}::${argument}${entity.left}` };
            }
            if (this.take(/^N/)) {
                return this.nestedName();
            }
            const name = this.unqualifiedName(this.take(/^St/) ? { left: 'std' } : undefined);
            return this.rest.startsWith('I') ? this.instance(this.remember(name)) : name;
        });
    }

    private nestedName(): Name {
        const qualifiers = spelled(this.take(/^r?V?K?/)!) + spelled(this.take(/^[RO]?/)!);
        let name: Name | undefined;
        while (!name || !this.take(/^E/)) {
            if (!name && this.rest.startsWith('S')) {
                name = this.take(/^St/) ? { left: 'std' } : this.substitution();
            } else if (!this.take(/^M/)) {
                const scope: Name | undefined = name;
                name = this.bounded(() => scope && this.rest.startsWith('I') ? this.instance(scope)
                    : this.rest.startsWith('T') ? this.templateParameter() : this.unqualifiedName(scope));
                if (!this.rest.startsWith('E')) {
                    this.remember(name);
                }
            }
        }
        return { ...name, qualifiers };
    }

    private unqualifiedName(scope?: Term): Name {
        const name = this.lastPart(scope);
        let tags = '';
        while (this.take(/^B/)) {
            tags += `[abi:${this.identifier()}]`;
        }
        return { ...name, left: (scope ? `${scope.left}::` : '') + name.left + tags };
    }

    private lastPart(scope?: Term): Name {
        if (this.take(/^L?(?=\d)/) !== undefined) {
            const left = this.identifier().replace(/^_GLOBAL_[._$]N.*/, '(anonymous namespace)');
            return { left, className: left };
        }
        const special = this.take(/^(?:CI?|D)\d/);
        if (special) {
            // An inherited constructor names the base class.
            const className = (special[1] === 'I' ? this.type() : scope)?.className ?? this.fail();
            return { left: (special[0] === 'D' ? '~' : '') + className, returnsNothing: true };
        }
        if (this.take(/^Ut/)) {
            return { left: `{unnamed type#${this.index(10) + 1}}`, className: scope?.className };
        }
        if (this.take(/^Ul/)) {
            const parameters = this.withTemplateArguments(undefined, () => this.parameters());
            this.expect(/^E/);
            return { left: `{lambda${parameters}#${this.index(10) + 1}}`, className: scope?.className ?? '{lambda}' };
        }
        if (this.take(/^cv/)) {
            return { left: `operator ${textOf(this.type())}`, returnsNothing: true };
        }
        return { left: `operator${this.take(/^li/) ? `"" ${this.identifier()}` : OPERATORS.get(this.expect(/^\w\w/)) ?? this.fail()}` };
    }

    /** A function or variable that is part of another name, up to its `E`. */
    private innerFunction(withParameters = true): string {
        const name = this.name();
        if (this.take(/^E/)) {
            return name.left;
        }
        const parameters = this.withTemplateArguments(name.templateArguments ?? this.templateArguments, () => {
            if (name.templateArguments && !name.returnsNothing) {
                this.type();
            }
            return this.parameters();
        });
        this.expect(/^E/);
        return name.left + (withParameters ? parameters + (name.qualifiers ?? '') : '');
    }

    private parameters(): string {
        const types: Term[] = [];
        while (!/^[RO]?E/.test(this.rest)) {
            types.push(this.type());
        }
        return `(${listOf(types).replace(/^void$/, '')})`;
    }

    private instance(template: Name): Name {
        this.expect(/^I/);
        const templateArguments = this.argumentList();
        return { ...withArguments(template, templateArguments), templateArguments, returnsNothing: template.returnsNothing };
    }

    private argumentList(): Term[] {
        const list: Term[] = [];
        while (!this.take(/^E/)) {
            list.push(this.bounded(() => this.argument()));
        }
        return list;
    }

    private argument(): Term {
        if (this.take(/^[JI]/)) {
            return packOf(this.argumentList());
        }
        if (this.take(/^X/)) {
            const term = this.take(/^adL_Z/) ? { left: `&${this.innerFunction(false)}` } : this.templateParameter();
            this.expect(/^E/);
            return term;
        }
        if (this.take(/^L_Z/)) {
            return { left: this.innerFunction() };
        }
        if (!this.take(/^L/)) {
            return this.type();
        }
        const type = textOf(this.type());
        const value = this.expect(/^n?[\da-f]*E/).slice(0, -1).replace('n', '-');
        const suffix = NUMBER_SUFFIXES.get(type.replaceAll(' ', '_'));
        return { left: type === 'bool' ? String(value !== '0') : suffix === undefined ? `(${type})${value}` : value + suffix };
    }

    private type(): Term {
        return this.bounded(() => {
            const builtIn = this.take(/^(?:[a-qstv-z]|D[hisuacn])/);
            if (builtIn) {
                return { left: BUILT_IN_TYPES.get(builtIn) ?? this.fail() };
            }
            if (/^(?:S[^t]|T)/.test(this.rest)) {
                const known = this.rest.startsWith('S') ? this.substitution() : this.remember(this.templateParameter());
                return this.rest.startsWith('I') ? this.remember(this.instance(known)) : known;
            }
            return this.remember(this.compoundType());
        });
    }

    private compoundType(): Term {
        const codes = this.take(/^r?V?K?/);
        if (codes) {
            // A method's type counts as one substitution, with its qualifiers.
            return qualified(/^(?:Do)?F/.test(this.rest) ? this.compoundType() : this.type(), spelled(codes));
        }
        const code = this.take(/^(?:[PROM]|(?:Do)?FY?|A\d*_|Dp)/);
        if (!code) {
            return this.name();
        }
        const first = this.type();
        if (code.includes('F')) {
            const right = this.parameters() + spelled(this.expect(/^[RO]?E/).slice(0, -1)) + (code[0] === 'D' ? ' noexcept' : '');
            return { left: first.left, right: right + (first.right ?? ''), kind: 'function' };
        }
        if (code[0] === 'A') {
            return { left: first.left, right: `[${code.slice(1, -1)}]${first.right ?? ''}`, kind: 'array' };
        }
        return code === 'Dp' ? first : code === 'M' ? pointerTo(this.type(), `${textOf(first)}::*`) : pointerTo(first, SIGNS[code]);
    }

    private substitution(): Term {
        const standard = STANDARD_NAMES.get(this.take(/^S[a-z]/) ?? '');
        if (standard) {
            return { left: `std::${standard}`, className: standard.split('<')[0] };
        }
        this.expect(/^S/);
        return this.substitutions[this.index(36)] ?? this.fail();
    }

    private templateParameter(): Term {
        this.expect(/^T/);
        const index = this.index(10);
        return this.templateArguments ? this.templateArguments[index] ?? this.fail() : { left: `auto:${index + 1}` };
    }

    private identifier(): string {
        const length = Number(this.expect(/^[1-9]\d*/));
        const text = this.rest.slice(0, length);
        this.rest = this.rest.slice(length);
        return text.length === length ? text : this.fail();
    }

    /** `_` is the first, and `0_` the second. */
    private index(radix: number): number {
        const digits = this.expect(radix === 10 ? /^\d*_/ : /^[\dA-Z]*_/);
        return digits === '_' ? 0 : parseInt(digits, radix) + 1;
    }

    private withTemplateArguments(list: readonly Term[] | undefined, read: () => string): string {
        const outer = this.templateArguments;
        this.templateArguments = list;
        const text = read();
        this.templateArguments = outer;
        return text;
    }

    private remember<T extends Term>(term: T): T {
        this.substitutions.push(term);
        return term;
    }

    private bounded<T extends Term>(read: () => T): T {
        const term = ++this.depth > MAX_DEPTH ? this.fail() : read();
        this.depth--;
        this.textLeft -= sizeOf(term);
        return this.textLeft < 0 ? this.fail() : term;
    }

    private take(pattern: RegExp): string | undefined {
        const text = pattern.exec(this.rest)?.[0];
        this.rest = this.rest.slice(text?.length ?? 0);
        return text;
    }

    private expect(pattern: RegExp): string {
        return this.take(pattern) ?? this.fail();
    }

    private fail(): never {
        throw new SyntaxError('This is no name that can be demangled.');
    }
}

/** An empty pack has no text, but still takes time. */
function sizeOf({ left, right = '', pack = [] }: Term): number {
    return pack.reduce((sum, term) => sum + sizeOf(term), 1 + left.length + right.length);
}
