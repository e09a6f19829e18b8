import { AddressRange, byStart, indexAt, withoutThumbBit } from './address-range';
import { Sections } from './sections';

const STT_FUNC = 2;

export interface FunctionSymbol extends AddressRange {
    readonly name: string;
}

/** Sorted by address. Of several names for one address, the one that covers most comes last, where a search finds it. */
export function readFunctionSymbols(sections: Sections): FunctionSymbol[] {
    const table = sections.read('.symtab');
    const symbols: (FunctionSymbol & { readonly size: number })[] = [];
    while (!table.done) {
        const [nameOffset, value, size, kind] = [table.uint(4), table.uint(4), table.uint(4), table.uint(2)];
        const sectionIndex = table.uint(2);
        const end = sections.endAddress(sectionIndex);
        if ((kind & 0xf) === STT_FUNC && sectionIndex !== 0 && end !== undefined) {
            const name = sections.read('.strtab', nameOffset).text();
            symbols.push(table.budget.keep({ name, start: withoutThumbBit(value), end, size }));
        }
    }
    symbols.sort((a, b) => byStart(a, b) || a.size - b.size);
    // Assembly often gives no size. Such a function lasts until the next one, or the end of its section.
    return symbols.map(({ name, start, end, size }) =>
        ({ name, start, end: size > 0 ? start + size : Math.min(end, symbols[indexAt(symbols, start) + 1]?.start ?? end) }));
}
