export const CMSIS_PROJECTS_PATH = '/services/boardside/cmsis-projects';

export interface Update {
    /** The paths of the files that had to change. */
    readonly written: string[];
    readonly warnings: string[];
    /** The debug type of another vendor's extension, which the configurations hand over to. */
    readonly handsOverTo?: string;
}

export const CmsisProjects = Symbol('CmsisProjects');
export interface CmsisProjects {
    /** Brings a workspace folder's launch.json and tasks.json into line with a cbuild-run file. */
    update(fileUri: string, folderUri: string): Promise<Update>;
}
