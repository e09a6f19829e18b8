import { BuildSystem } from './build-system';

export const make: BuildSystem = {
    nests: false,
    // The Makefiles beside a CMake cache are generated.
    isProject: async ({ names }) => ['Makefile', 'makefile', 'GNUmakefile'].some(name => names.has(name)) && !names.has('CMakeCache.txt'),
    plan: async (_folder, { buildArgs }) => [['make', ...buildArgs]]
};
