import { ByteReader } from '../byte-reader';
import { damaged } from '../problems';
import { readForm } from './forms';
import { Unit, numberOf } from './unit';

const LNCT_PATH = 1;
const LNCT_DIRECTORY_INDEX = 2;
const ABSOLUTE_PATH = /^([a-z]:)?[\\/]/i;

interface PathEntry {
    name: string;
    directory: number;
}

/** The files of a line program's header by number, as the compiler was given them: absolute, or relative to where it ran. */
export function readFileNames(reader: ByteReader, version: number, unit: Unit): string[] {
    const [directories, files] = version === 5
        ? [readDescribedEntries(reader, unit), readDescribedEntries(reader, unit)]
        : [readPlainEntries(reader, false), readPlainEntries(reader, true)];
    // Directory 0 is where the compiler ran.
    return files.map(({ name, directory }) => joinPath(directory === 0 ? undefined : directories[directory]?.name, name));
}

/** Not `node:path`: the firmware may have been built on another system. */
export function joinPath(directory: string | undefined, name: string): string {
    return !directory || ABSOLUTE_PATH.test(name) ? name : `${directory}/${name}`;
}

/** Before DWARF 5, entries count from 1. */
function readPlainEntries(reader: ByteReader, areFiles: boolean): PathEntry[] {
    const entries: PathEntry[] = [{ name: '', directory: 0 }];
    for (let name = reader.text(); name !== ''; name = reader.text()) {
        const [directory] = areFiles ? [reader.uleb(), reader.uleb(), reader.uleb()] : [0];
        entries.push(reader.budget.keep({ name, directory }));
    }
    return entries;
}

function readDescribedEntries(reader: ByteReader, unit: Unit): PathEntry[] {
    const fields = Array.from({ length: reader.uint(1) }, () => ({ content: reader.uleb(), form: reader.uleb() }));
    const entries: PathEntry[] = [];
    for (let left = reader.uleb(); left > 0; left--) {
        if (fields.length === 0) {
            throw damaged('.debug_line has files without names');
        }
        const entry: PathEntry = { name: '', directory: 0 };
        for (const { content, form } of fields) {
            const value = readForm(reader, form);
            if (content === LNCT_PATH) {
                entry.name = unit.text(value) ?? '';
            } else if (content === LNCT_DIRECTORY_INDEX) {
                entry.directory = numberOf(value);
            }
        }
        entries.push(reader.budget.keep(entry));
    }
    return entries;
}
