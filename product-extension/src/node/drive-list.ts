import { access, readdir } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { homedir } from 'node:os';

/** The bundles take this for `drivelist`, which needs a C++ compiler and serves only the file dialog's list of drives. */
export async function list(): Promise<{ mountpoints: { path: string }[] }[]> {
    const paths = await Promise.all(process.platform === 'win32' ? driveLetters() : [['/'], ...removableDrives()]);
    return [{ mountpoints: paths.flat().map(path => ({ path })) }];
}

function driveLetters(): Promise<string[]>[] {
    return [...'CDEFGHIJKLMNOPQRSTUVWXYZ'].map(letter => access(`${letter}:\\`).then(() => [`${letter}:\\`], () => []));
}

function removableDrives(): Promise<string[]>[] {
    const user = basename(homedir());
    return ['/Volumes', `/media/${user}`, `/run/media/${user}`]
        .map(folder => readdir(folder).then(names => names.map(name => join(folder, name)), () => []));
}
