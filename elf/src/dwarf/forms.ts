import { ByteReader } from '../byte-reader';
import { damaged } from '../problems';
import { Sections } from '../sections';

export const FORM = {
    addr: 0x01, string: 0x08, strp: 0x0e, refAddr: 0x10, indirect: 0x16, lineStrp: 0x1f, implicitConst: 0x21, rnglistx: 0x23
} as const;
export const ADDRESS_INDEX_FORMS = [0x1b, 0x29, 0x2a, 0x2b, 0x2c];
const STRING_INDEX_FORMS = [0x1a, 0x25, 0x26, 0x27, 0x28];
const GNU_ALTERNATE_FILE_FORMS = [0x1f20, 0x1f21];

export interface FormValue {
    readonly form: number;
    readonly value: number | string;
}

type FormReader = (reader: ByteReader) => number | string;

/** Most forms only have to be stepped over, so they go by their numbers in the standard. */
const ENCODINGS: [read: FormReader, forms: number[]][] = [
    [reader => reader.skip(0), [0x19, FORM.implicitConst]],
    [reader => reader.uint(1), [0x0b, 0x0c, 0x11, 0x25, 0x29]],
    [reader => reader.uint(2), [0x05, 0x12, 0x26, 0x2a]],
    [reader => reader.uint(3), [0x27, 0x2b]],
    [reader => reader.uint(4), [FORM.addr, 0x06, FORM.strp, FORM.refAddr, 0x13, 0x17, 0x1c, 0x1d, FORM.lineStrp, 0x28, 0x2c]],
    [reader => reader.uint(4), GNU_ALTERNATE_FILE_FORMS],
    [reader => reader.uint(4) + reader.uint(4) * 2 ** 32, [0x07, 0x14, 0x20, 0x24]],
    [reader => reader.uleb(), [0x0f, 0x15, 0x1a, 0x1b, 0x22, FORM.rnglistx, 0x1f01, 0x1f02]],
    [reader => reader.sleb(), [0x0d]],
    [reader => reader.text(), [FORM.string]],
    [reader => reader.skip(16), [0x1e]],
    [reader => reader.skip(reader.uint(1)), [0x0a]],
    [reader => reader.skip(reader.uint(2)), [0x03]],
    [reader => reader.skip(reader.uint(4)), [0x04]],
    [reader => reader.skip(reader.uleb()), [0x09, 0x18]]
];
const READERS = new Map(ENCODINGS.flatMap(([read, forms]) => forms.map(form => [form, read] as const)));

export function readForm(reader: ByteReader, declaredForm: number): FormValue {
    const form = declaredForm === FORM.indirect ? reader.uleb() : declaredForm;
    const read = READERS.get(form);
    if (!read) {
        throw damaged(`DWARF has no form 0x${form.toString(16)}`);
    }
    return { form, value: read(reader) };
}

/** `offsetsBase` is where the unit's part of `.debug_str_offsets` starts. */
export function textOf(sections: Sections, { form, value }: FormValue, offsetsBase = 0): string | undefined {
    if (typeof value === 'string') {
        return value;
    }
    if (form === FORM.strp || form === FORM.lineStrp) {
        return sections.read(form === FORM.strp ? '.debug_str' : '.debug_line_str', value).text();
    }
    if (STRING_INDEX_FORMS.includes(form)) {
        return sections.read('.debug_str', sections.read('.debug_str_offsets', offsetsBase + 4 * value).uint(4)).text();
    }
    return undefined;
}
