import { ByteReader } from '../byte-reader';
import { damaged } from '../problems';
import { Sections } from '../sections';
import { Abbreviation, readAbbreviations } from './abbreviations';
import { ADDRESS_INDEX_FORMS, FORM, FormValue, readForm, textOf } from './forms';
import { takeUnit } from './unit-header';

const ATTRIBUTES = {
    0x03: 'name', 0x10: 'lineProgram', 0x11: 'lowPc', 0x12: 'highPc', 0x1b: 'directory', 0x31: 'origin', 0x47: 'origin', 0x55: 'ranges',
    0x6e: 'linkageName', 0x72: 'stringsBase', 0x73: 'addressesBase', 0x74: 'rangesBase', 0x2007: 'linkageName'
} as const;
/** The bytes that type units, skeletons and split units add to a DWARF 5 header, by unit type. */
const EXTRA_HEADER_BYTES: Record<number, number> = { 2: 12, 4: 8, 5: 8, 6: 12 };

/** A debugging information entry, with only the attributes that lead to a function's name and addresses. */
export type Entry = Pick<Abbreviation, 'tag' | 'hasChildren'> & { [name in typeof ATTRIBUTES[keyof typeof ATTRIBUTES]]?: FormValue };

export function numberOf(attribute?: FormValue): number {
    return Number(attribute?.value ?? 0);
}

/** One compilation unit of `.debug_info`. */
export class Unit {
    readonly start: number;
    readonly end: number;
    readonly version: number;
    readonly root?: Entry;
    private readonly children: ByteReader;
    private readonly abbreviations: Map<number, Abbreviation>;

    /** Moves `section` past the unit. Units may share their abbreviations, which `tables` holds by offset. */
    constructor(readonly sections: Sections, section: ByteReader, tables: Map<number, Map<number, Abbreviation>>) {
        this.start = section.offset;
        const { reader, version } = takeUnit(section);
        this.end = section.offset;
        this.version = version;
        const type = version === 5 ? reader.uint(2) & 0xff : 0;
        const tableOffset = reader.uint(4);
        reader.skip(version === 5 ? EXTRA_HEADER_BYTES[type] ?? 0 : 1);
        this.abbreviations = tables.get(tableOffset) ?? readAbbreviations(sections.read('.debug_abbrev', tableOffset));
        tables.set(tableOffset, this.abbreviations);
        this.root = this.readEntry(reader);
        this.children = reader;
    }

    *entries(): Iterable<{ entry: Entry; offset: number; depth: number }> {
        const reader = this.children.at(this.children.offset);
        for (let depth = 0; !reader.done;) {
            const { offset } = reader;
            const entry = this.readEntry(reader);
            if (entry) {
                yield { entry, offset, depth };
            }
            depth += entry ? Number(entry.hasChildren) : -1;
        }
    }

    entryAt(offset: number): Entry | undefined {
        return this.readEntry(this.children.at(offset));
    }

    /** The offset in `.debug_info` that a reference leads to. */
    target(reference: FormValue): number {
        return numberOf(reference) + (reference.form === FORM.refAddr ? 0 : this.start);
    }

    text(attribute?: FormValue): string | undefined {
        return attribute && textOf(this.sections, attribute, numberOf(this.root?.stringsBase));
    }

    /** Undefined if the attribute is missing or is a plain number. */
    address(attribute?: FormValue): number | undefined {
        if (attribute && ADDRESS_INDEX_FORMS.includes(attribute.form)) {
            return this.indexedAddress(numberOf(attribute));
        }
        return attribute?.form === FORM.addr ? numberOf(attribute) : undefined;
    }

    indexedAddress(index: number): number {
        return this.sections.read('.debug_addr', numberOf(this.root?.addressesBase) + 4 * index).uint(4);
    }

    /** Undefined at the end of a list of children. */
    private readEntry(reader: ByteReader): Entry | undefined {
        const code = reader.uleb();
        if (code === 0) {
            return undefined;
        }
        const abbreviation = this.abbreviations.get(code);
        if (!abbreviation) {
            throw damaged(`.debug_abbrev has no entry ${code}`);
        }
        const entry: Entry = { tag: abbreviation.tag, hasChildren: abbreviation.hasChildren };
        for (const { name, form, constant } of abbreviation.attributes) {
            const value = readForm(reader, form);
            if (name in ATTRIBUTES) {
                entry[ATTRIBUTES[name as keyof typeof ATTRIBUTES]] = constant === undefined ? value : { form, value: constant };
            }
        }
        return entry;
    }
}

export function readUnits(sections: Sections): Unit[] {
    const section = sections.read('.debug_info');
    const tables = new Map<number, Map<number, Abbreviation>>();
    const units: Unit[] = [];
    while (!section.done) {
        units.push(section.budget.keep(new Unit(sections, section, tables)));
    }
    return units;
}
