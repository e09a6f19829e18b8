import { Bits } from '../../common/svd/svd-model';
import { Element } from './svd-elements';
import { Problems, quoted } from './svd-problems';

export type Access = Pick<Bits, 'readable' | 'writable'>;

export const READ_WRITE: Access = { readable: true, writable: true };
const READ: Access = { readable: true, writable: false };
const WRITE: Access = { readable: false, writable: true };

/** By their letters alone, since vendors vary the case and the dashes. */
const ACCESSES = new Map(Object.entries({
    readwrite: READ_WRITE, readwriteonce: READ_WRITE, rw: READ_WRITE,
    readonly: READ, read: READ, ro: READ, r: READ,
    writeonly: WRITE, writeonce: WRITE, write: WRITE, wo: WRITE, w: WRITE
}));

const INERT_BITS = new Map<string, Bits['inert']>(Object.entries({
    onetoclear: 0, onetoset: 0, onetotoggle: 0, zerotoclear: 1, zerotoset: 1, zerototoggle: 1,
    clear: 'none', set: 'none', modify: undefined
} as const));

function lookUp<T>(table: Map<string, T>, { values, line }: Element, tag: string, inherited: T, problems: Problems): T {
    const word = values[tag];
    if (word === undefined) {
        return inherited;
    }
    const key = word.toLowerCase().replace(/[^a-z]/g, '');
    return table.has(key) ? table.get(key)! : problems.warn(line, `<${tag}> cannot be ${quoted(word)}, and is ignored.`) ?? inherited;
}

export const accessOf = (element: Element, inherited: Access, problems: Problems): Access =>
    lookUp(ACCESSES, element, 'access', inherited, problems);

export const inertBitOf = (element: Element, inherited: Bits['inert'], problems: Problems): Bits['inert'] =>
    lookUp(INERT_BITS, element, 'modifiedWriteValues', inherited, problems);
