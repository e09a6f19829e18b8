import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export async function inFolder<T>(job: (path: (name: string) => string) => Promise<T> | T): Promise<T> {
    const folder = mkdtempSync(join(tmpdir(), 'boardside-bench-'));
    try {
        return await job(name => join(folder, name));
    } finally {
        rmSync(folder, { recursive: true, force: true });
    }
}
