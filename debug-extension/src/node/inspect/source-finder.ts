import { statSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { Launch } from '../../common/launch/launch';

/** From build/app/zephyr/zephyr.elf up to the west workspace. */
const ELF_ANCESTORS = 5;

export type SourceRoots = Pick<Launch, 'cwd' | 'executable' | 'sourceFileMap'>;

/** Finds here the files that the firmware was built from, maybe in a container or on Windows. */
export class SourceFinder {
    private readonly roots: string[];
    private readonly found = new Map<string, string | undefined>();

    constructor(private readonly launch: SourceRoots) {
        this.roots = [launch.cwd, dirname(launch.executable)];
        while (this.roots.length <= ELF_ANCESTORS) {
            this.roots.push(dirname(this.roots.at(-1)!));
        }
    }

    find(built: string): string | undefined {
        if (!this.found.has(built)) {
            this.found.set(built, this.search(withSlashes(built)));
        }
        return this.found.get(built);
    }

    private search(built: string): string | undefined {
        const mapped = Object.entries(this.launch.sourceFileMap ?? {})
            .map(([from, to]) => [withSlashes(from).replace(/\/?$/, '/'), to])
            .filter(([from]) => built.toLowerCase().startsWith(from.toLowerCase()))
            .sort(([a], [b]) => b.length - a.length)
            .map(([from, to]) => join(to, built.slice(from.length)));
        const parts = built.split('/');
        // The longest end of the path that exists here is the likeliest.
        const guesses = parts.flatMap((_, index) => this.roots.map(root => join(root, ...parts.slice(index))));
        return [...mapped, ...parts.length > 1 ? [join(built)] : [], ...guesses].find(isFile);
    }
}

/** GDB takes a Windows path for a relative one, and puts a folder before it. */
export const withSlashes = (path: string): string => posix.normalize(path.replace(/\\/g, '/').replace(/^.*\/(?=[a-z]:\/)/i, ''));

export function isFile(path: string): boolean {
    try {
        return statSync(path).isFile();
    } catch {
        return false;
    }
}
