import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const MAX_DEPTH = 5;
const MAX_FOLDERS = 2000;
const SKIPPED_FOLDER = /^(\..*|node_modules|CMakeFiles|modules|drivers|subsys|include|arch|boards|soc|lib|kernel)$/;

/** Zephyr's own intermediate links are no firmware, and its bootloader is seldom the one to debug. */
export function findExecutables(folder: string): string[] {
    const all = findFiles(folder, /^(?!zephyr_pre).*\.(elf|axf)$/i);
    const isBootloader = (path: string): boolean => /[\\/]mcuboot[\\/]/.test(path.slice(folder.length));
    return [...all.filter(path => !isBootloader(path)), ...all.filter(isBootloader)];
}

export function findCbuildRunFile(folder: string): string | undefined {
    return findFiles(folder, /\.cbuild-run\.ya?ml$/i)[0];
}

/** Newest first. The search is bounded, and takes the nearest folders first. */
function findFiles(root: string, name: RegExp): string[] {
    const found: { path: string; time: number }[] = [];
    const folders = [{ path: root, depth: 0 }];
    for (let next = 0; next < Math.min(folders.length, MAX_FOLDERS); next++) {
        const { path: folder, depth } = folders[next];
        try {
            for (const entry of readdirSync(folder, { withFileTypes: true })) {
                const path = join(folder, entry.name);
                if (entry.isDirectory() && depth < MAX_DEPTH && !SKIPPED_FOLDER.test(entry.name)) {
                    folders.push({ path, depth: depth + 1 });
                } else if (entry.isFile() && name.test(entry.name)) {
                    found.push({ path, time: statSync(path).mtimeMs });
                }
            }
        } catch {
            // A folder that cannot be read holds nothing for us.
        }
    }
    return found.sort((a, b) => b.time - a.time).map(({ path }) => path);
}
