import { chmodSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** A text that starts with `#!` becomes a program. */
export function writeFiles(folder: string, files: Record<string, string>) {
    for (const [name, text] of Object.entries(files)) {
        const path = join(folder, name);
        mkdirSync(dirname(path), { recursive: true });
        writeFileSync(path, text);
        chmodSync(path, text.startsWith('#!') ? 0o755 : 0o644);
    }
}
