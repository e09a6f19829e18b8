export const BUILD_PATH = '/services/boardside/build';

export type BuildSystemName = 'west' | 'cmake' | 'make';

export interface Project {
    readonly system: BuildSystemName;
    /** Relative to the workspace's folder, with forward slashes; `.` for that folder itself. */
    readonly folder: string;
}

/** What `tasks.json` may add to a detected task. */
export interface BuildOptions {
    readonly buildDirectory: string;
    readonly configureArgs: string[];
    readonly buildArgs: string[];
    readonly board?: string;
    readonly preset?: string;
}

/** Each is a program with its arguments, and runs in the project's folder if the one before it has succeeded. */
export type Commands = string[][];

export type BuildPlan = Commands | 'needsBoard';

export const BuildService = Symbol('BuildService');
export interface BuildService {
    /** Only reads files. */
    findProjects(rootUri: string): Promise<Project[]>;
    plan(system: BuildSystemName, folderUri: string, options: BuildOptions): Promise<BuildPlan>;
}
