import { BuildOptions, BuildPlan } from '../../common/build/build-protocol';
import { Folder } from '../folders';

export interface BuildSystem {
    /** Whether a project inside another of the same kind is built by itself. */
    readonly nests: boolean;
    isProject(folder: Folder): Promise<boolean>;
    plan(folder: string, options: BuildOptions): Promise<BuildPlan>;
}
