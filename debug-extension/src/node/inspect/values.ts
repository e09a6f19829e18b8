import { quote } from '../../common/gdb/mi-record';
import { Gdb, GdbError, unlessRefused } from '../gdb/gdb';

/** GDB's variable object. */
interface Varobj {
    readonly name: string;
    readonly numchild: string;
    readonly value?: string;
    readonly type?: string;
    readonly exp?: string;
}

export interface Value {
    readonly name: string;
    /** Means the same wherever its frame is in focus. */
    readonly expression?: string;
    readonly text: string;
    readonly type?: string;
    readonly expandable?: boolean;
    /** Of an array. */
    readonly length?: number;
}

const MAX_STRING = 200;
const MAX_PAGE = 1000;

export const asOperand = (expression: string): string =>
    /^('[^']*'::)?[\w$]+(\.\w+|->\w+|\[\d+\])*$/.test(expression) ? expression : `(${expression})`;

const MAY_HAVE_EFFECT = /\+\+|--|(^|[^=!<>]|<<|>>)=(?!=)|(?<!\bsizeof)(?<=[\w\]])\s*\(|\(\s*\*[^()]*\)\s*\(/;

export const mayHaveEffect = (expression: string): boolean => MAY_HAVE_EFFECT.test(expression.replace(/'[^']*'|"[^"]*"/g, 'x'));

/** Expressions and their parts, in one frame. Nothing is kept in GDB, so nothing can go stale. */
export class Values {
    constructor(private readonly gdb: Gdb, private readonly place: string) { }

    /** Throws GDB's own words for a bad expression. */
    evaluate(expression: string, name = expression): Promise<Value> {
        return this.withVarobj(expression, async varobj =>
            this.toValue(name, expression, { ...varobj, value: varobj.value || await this.gdb.evaluate(expression, this.place) }));
    }

    /** For a call or an assignment. Its parts are then read from GDB's history, and not by doing it again. */
    async evaluateOnce(expression: string): Promise<Value> {
        const kept = /^\$\d+(?= = )/m.exec(await this.gdb.console(`print (${expression})`, this.place))?.[0];
        return kept ? this.evaluate(kept, expression) : { name: expression, text: 'void' };
    }

    /** For one of many, whose error must not hide the others. */
    evaluateOrExplain(expression: string, name = expression): Promise<Value> {
        return this.evaluate(expression, name).catch(error => unlessRefused(error) ?? { name, text: `<${(error as GdbError).message}>` });
    }

    async assign(expression: string, value: string): Promise<void> {
        await this.gdb.evaluate(`${asOperand(expression)} = (${value})`, this.place);
    }

    /** GDB would make an object for every element, even of 100,000, so it is asked about a slice. */
    async elementsOf({ expression, length = 0 }: Value, start = 0, count = length): Promise<Value[]> {
        const wanted = Math.min(count || length, length - start);
        if (wanted <= 0) {
            return [];
        }
        const element = (index: number): string => `${asOperand(expression!)}[${start + index}]`;
        const slice = wanted === length && length <= MAX_PAGE ? expression! : `${element(0)}@${Math.min(wanted, MAX_PAGE)}`;
        const children = await this.withVarobj(slice, varobj => this.childrenOf(varobj));
        const elements = await Promise.all(children.map((child, index) => this.toValue(`[${start + index}]`, element(index), child)));
        return wanted > MAX_PAGE ? [...elements, { name: '…', text: `${wanted - MAX_PAGE} more, which come by page` }] : elements;
    }

    /** Nothing unless it is an array. */
    lengthOf(expression: string): Promise<number | undefined> {
        return this.withVarobj(expression, async varobj => lengthOf(varobj));
    }

    membersOf(expression: string): Promise<Value[]> {
        return this.withVarobj(expression, varobj => this.flatten(varobj, asOperand(expression), /^0x/.test(varobj.value ?? '')));
    }

    /** As in the language, the members of an anonymous union or of a base class are their parent's. */
    private async flatten(parent: Varobj, operand: string, isPointer: boolean): Promise<Value[]> {
        const members = await Promise.all((await this.childrenOf(parent)).map(child => {
            const { exp = '', type } = child;
            if (exp.startsWith('*')) {
                return this.toValue(`*${operand}`, `*${operand}`, child);
            }
            return !type || exp === type || exp.startsWith('<anonymous')
                ? this.flatten(child, operand, isPointer)
                : this.toValue(exp, `${operand}${isPointer ? '->' : '.'}${exp}`, child);
        }));
        return members.flat();
    }

    private async toValue(name: string, expression: string, { value, type = '', numchild }: Varobj): Promise<Value> {
        const length = lengthOf({ value, numchild });
        const string = length && /^((const|volatile) )*char \[\d+\]$/.test(type)
            ? await this.gdb.evaluate(`${asOperand(expression)}[0]@${Math.min(length, MAX_STRING)}`, this.place).catch(unlessRefused)
            : undefined;
        const text = string ?? (length === undefined ? value?.replace(/^\{\.\.\.\}$/, '{…}') || '<unreadable>' : type);
        return { name, expression, type, text, length, expandable: Number(numchild) > 0 && !/^(0x0\b|<optimized)/.test(text) };
    }

    private async childrenOf({ name }: Varobj): Promise<Varobj[]> {
        return (
            (await this.gdb.command<{ children?: Varobj[] }>(`-var-list-children ${this.place} --all-values ${quote(name)}`)).children ??
            []
        );
    }

    private async withVarobj<T>(expression: string, use: (varobj: Varobj) => Promise<T>): Promise<T> {
        const varobj = await this.gdb.command<Varobj>(`-var-create ${this.place} - * ${quote(expression)}`).catch(async error => {
            unlessRefused(error);
            // This says what is wrong with it.
            await this.gdb.evaluate(expression, this.place);
            throw error;
        });
        try {
            return await use(varobj);
        } finally {
            this.gdb.command(`-var-delete ${varobj.name}`).catch(() => undefined);
        }
    }
}

function lengthOf({ value = '', numchild }: Pick<Varobj, 'value' | 'numchild'>): number | undefined {
    return /^\[\d+\]$/.test(value) ? Number(numchild) : undefined;
}
