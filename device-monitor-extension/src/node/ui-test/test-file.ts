import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { decodeSavedText } from '../../common/text/saved-bytes';
import { cannot } from '../system-errors';
import { MAX_TEST_BYTES } from './parse-test';

/** The file's name without its extensions. */
export const stemOf = (path: string): string => basename(path).replace(/(\.uitest)?\.ya?ml$/i, '');

export async function readTestText(path: string): Promise<string> {
    try {
        // UTF-16 takes twice the bytes.
        if ((await stat(path)).size > 2 * MAX_TEST_BYTES) {
            throw new Error(`a test has at most ${MAX_TEST_BYTES / 1024} KB. Check that it is the right file`);
        }
        return decodeSavedText(await readFile(path));
    } catch (error) {
        throw cannot(`read ${path}`, error);
    }
}
