/** A name, type or value. C++ writes a type around what it is applied to, as in `void (*` and `)(int)`. */
export interface Term {
    readonly left: string;
    readonly right?: string;
    /** A pointer to one of the first two needs brackets. */
    readonly kind?: 'function' | 'array' | '&' | '&&';
    /** What a reference refers to. */
    readonly referent?: Term;
    /** It stands for any number of template arguments. */
    readonly pack?: readonly Term[];
    /** What a constructor of this class is called. */
    readonly className?: string;
}

export const textOf = ({ left, right = '', kind, pack }: Term): string =>
    pack ? listOf(pack) : left + (kind === 'function' || kind === 'array' ? ' ' : '') + right;

export const listOf = (terms: readonly Term[]): string => terms.map(textOf).filter(Boolean).join(', ');

export const packOf = (pack: readonly Term[]): Term => ({ left: '', pack });

export function withArguments(name: Term, list: readonly Term[]): Term {
    const text = listOf(list);
    // c++filt's spacing, which it leaves out after an empty pack.
    const space = text.endsWith('>') && list.at(-1)?.pack?.length !== 0 ? ' ' : '';
    return { left: `${name.left}${name.left.endsWith('<') ? ' ' : ''}<${text}${space}>`, className: name.className };
}

export function qualified(term: Term, qualifiers: string): Term {
    if (term.pack) {
        return packOf(term.pack.map(each => qualified(each, qualifiers)));
    }
    return term.kind === 'function' ? { ...term, right: term.right!.replace(/( &&?)?( noexcept)?$/, end => qualifiers + end) }
        : term.referent || term.left.endsWith(qualifiers) ? term : { ...term, left: term.left + qualifiers };
}

/** `sign` is `*`, `&`, `&&` or `Class::*`. */
export function pointerTo(term: Term, sign: string): Term {
    if (term.pack) {
        return packOf(term.pack.map(each => pointerTo(each, sign)));
    }
    const isReference = sign === '&' || sign === '&&';
    if (isReference && term.referent) {
        return pointerTo(term.referent, term.kind === '&' ? '&' : sign);
    }
    const { left, right = '', kind } = term;
    const sides = kind === 'function' || kind === 'array'
        ? { left: `${left} (${sign}`, right: `)${kind === 'array' ? ' ' : ''}${right}` }
        : { left: left + (sign.includes('::') ? ' ' : '') + sign, right };
    return isReference ? { ...sides, kind: sign, referent: term } : sides;
}
