import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { readText } from '../folders';
import { BuildSystem } from './build-system';
import { isZephyrApp, readCMakeLists } from './cmake-lists';

const WEST_IN_VENV = process.platform === 'win32' ? '.venv/Scripts/west.exe' : '.venv/bin/west';

export const west: BuildSystem = {
    nests: true,

    isProject: async ({ path, names }) => names.has('CMakeLists.txt') && isZephyrApp(await readCMakeLists(path)),

    async plan(folder, { buildDirectory, configureArgs, buildArgs, board }) {
        const program = findWest(folder);
        if (!board && await lacksBoard(program, folder, buildDirectory)) {
            return 'needsBoard';
        }
        return [[
            program, 'build', '-d', buildDirectory,
            // West refuses a folder that was built for another board, unless it may empty it.
            ...board ? ['-b', board, '-p', 'auto'] : [],
            ...buildArgs,
            ...configureArgs.length > 0 ? ['--', ...configureArgs] : []
        ]];
    }
};

/** Zephyr's guide installs west in a virtual environment, which the IDE was hardly started from. */
function findWest(folder: string): string {
    const path = join(folder, WEST_IN_VENV);
    if (existsSync(path)) {
        return path;
    }
    return dirname(folder) === folder ? 'west' : findWest(dirname(folder));
}

async function lacksBoard(program: string, folder: string, buildDirectory: string): Promise<boolean> {
    if (process.env.BOARD
        || /^CACHED_BOARD:\w+=./m.test(await readText(resolve(folder, buildDirectory), 'CMakeCache.txt'))
        || /^\s*set\s*\(\s*BOARD\s/im.test(await readCMakeLists(folder))) {
        return false;
    }
    // Where there is no west, the task says so, and the user is not asked for a board first.
    return new Promise(answer => execFile(program, ['config', 'build.board'], { cwd: folder, timeout: 10_000 },
        (error, board) => answer(error?.code !== 'ENOENT' && board.trim() === '')));
}
