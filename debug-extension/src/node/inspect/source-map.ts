import { realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, posix } from 'node:path';
import { DebugProtocol } from '@vscode/debugprotocol';
import { Launch } from '../../common/launch/launch';
import { Gdb } from '../gdb/gdb';

/** From build/app/zephyr/zephyr.elf up to the west workspace. */
const ELF_ANCESTORS = 5;

interface BuiltFile {
    readonly file?: string;
    readonly fullname?: string;
}

/** Between the paths that the firmware was built with, maybe in a container or on Windows, and the files that are here. */
export class SourceMap {
    private readonly roots: string[];
    private readonly found = new Map<string, string | undefined>();
    private builtFiles?: Promise<{ files: BuiltFile[] }>;

    constructor(private readonly gdb: Gdb, private readonly launch: Launch) {
        this.roots = [launch.cwd, dirname(launch.executable)];
        while (this.roots.length <= ELF_ANCESTORS) {
            this.roots.push(dirname(this.roots.at(-1)!));
        }
    }

    /** Nothing for a file that is not here. */
    sourceOf(built: BuiltFile): DebugProtocol.Source | undefined {
        const name = built.fullname ?? built.file;
        if (name && !this.found.has(name)) {
            this.found.set(name, this.find(withSlashes(name)));
        }
        const path = name && this.found.get(name);
        return path ? { name: basename(path), path } : undefined;
    }

    /** What GDB calls a file of ours. */
    async builtNameOf(path: string): Promise<string | undefined> {
        const { files } = await (this.builtFiles ??= this.gdb.command('-file-list-exec-source-files'));
        const nameOf = (any = ''): string => posix.basename(withSlashes(any)).toLowerCase();
        const real = realPathOf(path);
        const match = files.find(built => nameOf(built.file) === nameOf(path) && realPathOf(this.sourceOf(built)?.path ?? '') === real);
        return match?.fullname ?? match?.file;
    }

    private find(built: string): string | undefined {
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
const withSlashes = (path: string): string => posix.normalize(path.replace(/\\/g, '/').replace(/^.*\/(?=[a-z]:\/)/i, ''));

function isFile(path: string): boolean {
    try {
        return statSync(path).isFile();
    } catch {
        return false;
    }
}

function realPathOf(path: string): string {
    return isFile(path) ? realpathSync.native(path) : path;
}
