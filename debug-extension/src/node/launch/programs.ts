import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { GdbSettings, Launch, Platform } from '../../common/launch/launch';

export const PLATFORM: Platform = process.platform === 'win32' ? 'windows' : process.platform === 'darwin' ? 'osx' : 'linux';

export const GDB_PROGRAMS = ['arm-none-eabi-gdb', 'arm-zephyr-eabi-gdb', 'gdb-multiarch'];
export const JLINK_PROGRAMS = ['JLinkGDBServerCLExe', 'JLinkGDBServerCL'];
const DEFAULT_PREFIX = 'arm-none-eabi';

/** The first that exists. A name is looked for on the PATH, and a path from `cwd`. */
export function findProgram(programs: readonly string[], cwd = '.'): string | undefined {
    const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
    return programs
        .flatMap(program => /[\\/]/.test(program) ? [resolve(cwd, program)] : folders.map(folder => join(folder, program)))
        .flatMap(path => PLATFORM === 'windows' ? [`${path}.exe`, path] : [path])
        .find(isProgram);
}

export function findGdb(launch: Launch, settings: GdbSettings): string {
    const prefix = (launch.toolchainPrefix || settings.armToolchainPrefix || DEFAULT_PREFIX).replace(/-$/, '');
    const inFolder = (folder?: string): string[] | undefined =>
        folder ? [folder, join(folder, 'bin')].map(place => resolve(launch.cwd, place, `${prefix}-gdb`)) : undefined;
    // Arm's configurations all name the usual GDB, which stands for whichever is installed.
    const named = (path?: string): string[] | undefined => path === GDB_PROGRAMS[0] ? GDB_PROGRAMS : path ? [path] : undefined;
    const choices: [string, string[] | undefined][] = [
        ['"gdbPath" in launch.json', named(launch.gdbPath)],
        ['"armToolchainPath" in launch.json', inFolder(launch.armToolchainPath)],
        ['the setting bmp-debug.gdbPath', named(settings.gdbPath)],
        ['the setting bmp-debug.armToolchainPath', inFolder(settings.armToolchainPath)]
    ];
    const [source, programs = [...new Set([`${prefix}-gdb`, ...GDB_PROGRAMS])]] = choices.find(([, given]) => given) ?? [];
    const gdb = findProgram(programs, launch.cwd);
    if (!gdb) {
        throw new Error(source
            ? `There is no GDB at ${programs[0]}. Mend or remove ${source}.`
            : `There is no ${programs.join(' or ')} on the PATH. Install one, or set "gdbPath" in launch.json.`);
    }
    return gdb;
}

function isProgram(path: string): boolean {
    try {
        accessSync(path, constants.X_OK);
        return statSync(path).isFile();
    } catch {
        return false;
    }
}
