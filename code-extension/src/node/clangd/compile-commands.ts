import { readFile, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { ClangdStatus, DATABASE_NAME } from '../../common/clangd/clangd-protocol';
import { listFolders, readText } from '../folders';

interface Entry {
    readonly directory: string;
    readonly file: string;
}

export interface CompileCommands {
    readonly status: ClangdStatus;
    /** One database for the whole workspace, since clangd takes only one. Absent when there is no command. */
    readonly json?: string;
}

export interface Database {
    readonly path: string;
    /** 0 for a file that is not there. */
    readonly written: number;
}

const dated = async (path: string): Promise<Database> => ({ path, written: await stat(path).then(({ mtimeMs }) => mtimeMs, () => 0) });

/** The database that should win a shared file comes first. */
export async function findDatabases(roots: string[], setting: string): Promise<Database[]> {
    if (setting) {
        return [await dated(resolve(roots[0] ?? '', setting, setting.endsWith('.json') ? '' : DATABASE_NAME))];
    }
    const folders = (await Promise.all(roots.map(listFolders))).flat().filter(({ names }) => names.has(DATABASE_NAME));
    const found = await Promise.all(folders.map(async ({ path }) =>
        ({ ...await dated(join(path, DATABASE_NAME)), secondary: await isSecondaryImage(path) })));
    // A link may lead to a build that has been deleted.
    return found.filter(({ written }) => written > 0).sort((a, b) => Number(a.secondary) - Number(b.secondary) || b.written - a.written);
}

export async function mergeDatabases(databases: Database[]): Promise<CompileCommands> {
    const entries = new Map<string, Entry>();
    let problem: ClangdStatus | undefined;
    for (const { path, written } of databases) {
        try {
            for (const entry of parse(await readFile(path, 'utf8'))) {
                const file = resolve(entry.directory, entry.file);
                entries.set(file, entries.get(file) ?? entry);
            }
        } catch (error) {
            problem ??= written
                ? { kind: 'badDatabase', detail: `${path}: ${(error as Error).message}` }
                : { kind: 'wrongDatabasePath', detail: path };
        }
    }
    if (entries.size === 0) {
        return { status: problem ?? { kind: 'noDatabase', detail: '' } };
    }
    // Sorted, so that building one project after another changes nothing.
    const json = JSON.stringify([...entries.keys()].sort().map(file => entries.get(file)));
    return { status: problem ?? { kind: 'ready', detail: databases.map(({ path }) => path).join(', ') }, json };
}

function parse(text: string): Entry[] {
    const entries = JSON.parse(text);
    const isEntry = (entry?: Record<string, unknown>): boolean => typeof entry?.directory === 'string' && typeof entry.file === 'string'
        && (typeof entry.command === 'string' || Array.isArray(entry.arguments));
    if (!Array.isArray(entries) || !entries.every(isEntry)) {
        throw new Error('It must be a list whose entries have "directory", "file", and "command" or "arguments"');
    }
    return entries;
}

/** Sysbuild compiles Zephyr's sources for the bootloader as well as for the app. */
async function isSecondaryImage(folder: string): Promise<boolean> {
    const app = /^default: *(.*\S)/m.exec(await readText(dirname(folder), 'domains.yaml'))?.[1];
    return app !== undefined && app !== basename(folder);
}
