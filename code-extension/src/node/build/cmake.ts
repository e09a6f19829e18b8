import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { DATABASE_NAME } from '../../common/clangd/clangd-protocol';
import { readText } from '../folders';
import { BuildSystem } from './build-system';
import { isZephyrApp, readCMakeLists } from './cmake-lists';

export const cmake: BuildSystem = {
    nests: false,

    async isProject({ path, names }) {
        const lists = names.has('CMakeLists.txt') ? await readCMakeLists(path) : '';
        return /^\s*project\s*\(/im.test(lists) && !isZephyrApp(lists);
    },

    async plan(folder, { buildDirectory, configureArgs, buildArgs, preset }) {
        const has = (name: string): boolean => existsSync(resolve(folder, buildDirectory, name));
        const build = ['cmake', '--build', buildDirectory, ...buildArgs];
        // A configuration that fails leaves a cache, but no compile commands.
        if (has('CMakeCache.txt') && has(DATABASE_NAME) && !preset && configureArgs.length === 0) {
            return [build];
        }
        // A folder that the user has configured keeps its generator and toolchain.
        const chosen = preset ?? (has('CMakeFiles/TargetDirectories.txt') ? undefined : await firstPreset(folder));
        const configure = ['cmake', '-S', '.', '-B', buildDirectory, '-DCMAKE_EXPORT_COMPILE_COMMANDS=ON'];
        return [[...configure, ...chosen ? ['--preset', chosen] : [], ...configureArgs], build];
    }
};

/** Projects such as STM32CubeMX's name their toolchain only there. */
async function firstPreset(folder: string): Promise<string | undefined> {
    try {
        const { configurePresets } = JSON.parse(await readText(folder, 'CMakePresets.json'));
        return configurePresets.find((preset: { hidden?: boolean }) => !preset.hidden).name;
    } catch {
        return undefined;
    }
}
