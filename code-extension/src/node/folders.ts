import { readFile, readdir } from 'node:fs/promises';
import { join } from 'node:path';

export interface Folder {
    readonly path: string;
    /** Of its files and subfolders. */
    readonly names: ReadonlySet<string>;
}

const MAX_DEPTH = 5;
const MAX_FOLDERS = 3000;
const NEVER_SEARCHED = /^(\..*|node_modules|CMakeFiles|_deps|twister-out.*)$/;
/** What `west update` fetches: thousands of folders, with samples that are not the user's projects. */
const FETCHED_BY_WEST = /^(zephyr|modules|bootloader|tools|nrf|nrfxlib)$/;

/** The root and what lies below it, the shallowest first, so that a huge tree loses only its deepest folders. */
export async function listFolders(root: string): Promise<Folder[]> {
    const folders: Folder[] = [];
    let level = [root];
    for (let depth = 0; depth <= MAX_DEPTH; depth++) {
        const listings = await Promise.all(level.slice(0, MAX_FOLDERS - folders.length).map(list));
        folders.push(...listings);
        level = listings.flatMap(listing => listing.subfolders);
    }
    return folders;
}

async function list(path: string): Promise<Folder & { subfolders: string[] }> {
    const entries = await readdir(path, { withFileTypes: true }).catch(() => []);
    const names = new Set(entries.map(entry => entry.name));
    const subfolders = entries.filter(entry => entry.isDirectory() || (entry.isSymbolicLink() && entry.name === 'build'))
        .filter(({ name }) => !NEVER_SEARCHED.test(name) && !(names.has('.west') && FETCHED_BY_WEST.test(name)));
    return { path, names, subfolders: subfolders.map(({ name }) => join(path, name)).sort() };
}

/** A file that cannot be read counts as empty. */
export const readText = (...path: string[]): Promise<string> => readFile(join(...path), 'utf8').catch(() => '');
