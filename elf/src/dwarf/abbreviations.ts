import { ByteReader } from '../byte-reader';
import { FORM } from './forms';

export interface Abbreviation {
    readonly tag: number;
    readonly hasChildren: boolean;
    readonly attributes: { readonly name: number; readonly form: number; readonly constant?: number }[];
}

/** The shapes of a unit's entries, by code. */
export function readAbbreviations(reader: ByteReader): Map<number, Abbreviation> {
    const table = new Map<number, Abbreviation>();
    for (let code = reader.uleb(); code !== 0; code = reader.uleb()) {
        const abbreviation: Abbreviation = reader.budget.keep({ tag: reader.uleb(), hasChildren: reader.uint(1) !== 0, attributes: [] });
        for (let name = reader.uleb(), form = reader.uleb(); name !== 0; name = reader.uleb(), form = reader.uleb()) {
            const constant = form === FORM.implicitConst ? reader.sleb() : undefined;
            abbreviation.attributes.push(reader.budget.keep({ name, form, constant }));
        }
        table.set(code, abbreviation);
    }
    return table;
}
