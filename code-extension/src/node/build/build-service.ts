import { FileUri } from '@theia/core/lib/common/file-uri';
import { relative, sep } from 'node:path';
import { BuildService, BuildSystemName, Project } from '../../common/build/build-protocol';
import { listFolders } from '../folders';
import { BuildSystem } from './build-system';
import { cmake } from './cmake';
import { make } from './make';
import { west } from './west';

const BUILD_SYSTEMS: Record<BuildSystemName, BuildSystem> = { west, cmake, make };

const isInside = (path: string, parents: string[]): boolean => parents.some(parent => path.startsWith(parent + sep));

export const buildService: BuildService = {
    async findProjects(rootUri) {
        const root = FileUri.fsPath(rootUri);
        const all = await listFolders(root);
        const outputs = all.filter(({ names }) => names.has('CMakeCache.txt') && !names.has('CMakeLists.txt')).map(({ path }) => path);
        const folders = all.filter(({ path }) => !isInside(path, outputs));
        const projects: Project[] = [];
        for (const [system, { nests, isProject }] of Object.entries(BUILD_SYSTEMS) as [BuildSystemName, BuildSystem][]) {
            const found: string[] = [];
            for (const folder of folders) {
                if ((nests || !isInside(folder.path, found)) && await isProject(folder)) {
                    found.push(folder.path);
                }
            }
            projects.push(...found.map(path => ({ system, folder: relative(root, path).replaceAll(sep, '/') || '.' })));
        }
        return projects;
    },

    plan: (system, folderUri, options) => BUILD_SYSTEMS[system].plan(FileUri.fsPath(folderUri), options)
};
