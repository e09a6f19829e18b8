import { realpathSync } from 'node:fs';
import { basename, posix } from 'node:path';
import { DebugProtocol } from '@vscode/debugprotocol';
import { Launch } from '../../common/launch/launch';
import { Gdb } from '../gdb/gdb';
import { SourceFinder, isFile, withSlashes } from './source-finder';

interface BuiltFile {
    readonly file?: string;
    readonly fullname?: string;
}

/** Between the paths that the firmware was built with and the files that are here. */
export class SourceMap {
    private readonly finder: SourceFinder;
    private builtFiles?: Promise<{ files: BuiltFile[] }>;

    constructor(private readonly gdb: Gdb, launch: Launch) {
        this.finder = new SourceFinder(launch);
    }

    /** Nothing for a file that is not here. */
    sourceOf(built: BuiltFile): DebugProtocol.Source | undefined {
        const name = built.fullname ?? built.file;
        const path = name && this.finder.find(name);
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
}

function realPathOf(path: string): string {
    return isFile(path) ? realpathSync.native(path) : path;
}
