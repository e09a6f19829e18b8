import { instancesOf } from './svd-arrays';
import { Element } from './svd-elements';
import { Problems, quoted } from './svd-problems';

const MAX_CHAIN = 200;
const BIT_NOTATIONS = [['bitOffset', 'bitWidth'], ['lsb', 'msb'], ['bitRange']];

type Index = Map<string, Element[]>;

/** Works out `derivedFrom`. */
export class Derivation {
    private readonly resolved = new Map<Element, Element>();
    private readonly resolving = new Set<Element>();
    private readonly childIndexes = new Map<Element, Index>();
    private readonly valueIndexes = new Map<Element, Index>();

    constructor(private readonly problems: Problems) { }

    /** The element with all that it takes from its base. Its children are still as written. */
    resolve(element: Element): Element {
        const { derivedFrom, line, tag } = element;
        const known = derivedFrom ? this.resolved.get(element) : element;
        if (known) {
            return known;
        }
        if (this.resolving.has(element) || this.resolving.size > MAX_CHAIN) {
            this.problems.fail(line, `derivedFrom=${quoted(derivedFrom!)} goes round in a circle, or through over ${MAX_CHAIN} others. `
                + `Derive from a <${tag}> that is written out.`);
        }
        this.resolving.add(element);
        const base = this.baseOf(element)
            ?? this.problems.warn(line, `derivedFrom=${quoted(derivedFrom!)} names no other <${tag}>, so nothing is inherited.`);
        const result = base ? merged(this.resolve(base), element) : element;
        this.problems.spend(line, 'fields and names', result.children.length);
        this.resolving.delete(element);
        this.resolved.set(element, result);
        return result;
    }

    /** The nearest one. Named values are also found by their name alone, wherever they are. */
    private baseOf(element: Element): Element | undefined {
        const path = element.derivedFrom!.split('.');
        const last = path.pop()!;
        const fits = (other: Element): boolean => other !== element && other.tag === element.tag;
        for (let scope = element.parent; scope; scope = scope.parent) {
            const holder = path.reduce<Element | undefined>((outer, name) => outer && this.childIndex(outer).get(name)?.[0], scope);
            const found = holder && (element.tag === 'enumeratedValues' ? this.valueIndex(holder) : this.childIndex(holder))
                .get(last)?.find(fits);
            if (found) {
                return found;
            }
        }
        return undefined;
    }

    private childIndex(scope: Element): Index {
        return indexed(this.childIndexes, scope, () => this.resolve(scope).children, child => {
            const { name = '', dim } = child.values;
            return [name, ...dim ? [name.replace(/\[%s]|%s/, ''), ...instancesOf(child, this.problems).map(each => each.name)] : []];
        });
    }

    private valueIndex(scope: Element): Index {
        const within = ({ children }: Element): Element[] =>
            children.flatMap(child => child.tag === 'enumeratedValues' ? child : within(child));
        // Those that are written out come first, or two copies with the name of their base would derive from each other.
        const lists = (): Element[] => within(this.resolve(scope)).sort((a, b) => Number(!!a.derivedFrom) - Number(!!b.derivedFrom));
        return indexed(this.valueIndexes, scope, lists, ({ values: { name = '' } }) => [name]);
    }
}

function indexed(cache: Map<Element, Index>, scope: Element, members: () => Element[], namesOf: (member: Element) => string[]): Index {
    let index = cache.get(scope);
    if (!index) {
        index = new Map();
        for (const member of members()) {
            for (const name of namesOf(member)) {
                (index.get(name) ?? index.set(name, []).get(name)!).push(member);
            }
        }
        cache.set(scope, index);
    }
    return index;
}

function merged(base: Element, own: Element): Element {
    const inherited = { ...base.values };
    const has = (tag: string): boolean => own.values[tag] !== undefined;
    const notation = BIT_NOTATIONS.find(tags => tags.some(has));
    const overruled = [
        // A field that only moves keeps its width.
        ...notation && notation !== BIT_NOTATIONS[0] ? BIT_NOTATIONS.filter(tags => tags !== notation).flat() : [],
        ...has('name') && !own.values.name!.includes('%s') ? ['dim'] : [],
        ...has('dim') && own.values.dim !== base.values.dim ? ['dimIndex'] : []
    ];
    overruled.forEach(tag => inherited[tag] = undefined);
    const ownNames = new Set(own.children.map(({ values }) => values.name));
    const kept = own.tag === 'field' && own.children.length > 0 ? [] : base.children.filter(({ values }) => !ownNames.has(values.name));
    return { ...own, derivedFrom: undefined, values: { ...inherited, ...own.values }, children: [...kept, ...own.children] };
}
