import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A folder for the enclosing suite. Call it after the hooks that stop whatever uses the folder. */
export function useScratch(prefix = 'boardside test '): (...names: string[]) => string {
    let folder: string | undefined;
    after(() => folder && rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
    return (...names) => join(folder ??= mkdtempSync(join(tmpdir(), prefix)), ...names);
}
