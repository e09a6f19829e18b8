import { readFileSync, statSync } from 'node:fs';
import { CodeMap } from './code-map';
import { MAX_BYTES, tooLarge } from './problems';

const SYSTEM_ERRORS: Record<string, string> = {
    ENOENT: 'there is no such file. Check the path, or build the firmware',
    ENOTDIR: 'a part of the path is not a folder. Check the path',
    EACCES: 'permission is denied. Ask for access'
};

/** Throws an error that names the file, the cause and the way out. */
export function readCodeMap(path: string): CodeMap {
    try {
        const stats = statSync(path);
        // Reading a pipe or a device might never end.
        if (!stats.isFile()) {
            throw new Error('it is a folder, a pipe or a device. Name the linker\'s output, such as zephyr.elf');
        }
        if (stats.size > MAX_BYTES) {
            throw tooLarge();
        }
        return new CodeMap(readFileSync(path));
    } catch (error) {
        const { code = '', message } = error as NodeJS.ErrnoException;
        throw new Error(`Cannot read ${path}: ${SYSTEM_ERRORS[code] ?? message}.`, { cause: error });
    }
}
