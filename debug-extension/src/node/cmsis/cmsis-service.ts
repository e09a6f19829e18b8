import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ConnectionHandler, RpcConnectionHandler } from '@theia/core/lib/common/messaging';
import { FileUri } from '@theia/core/lib/node';
import { interfaces } from '@theia/core/shared/inversify';
import { CMSIS_PROJECTS_PATH, CmsisProjects } from '../../common/cmsis/cmsis-projects';
import { updateWorkspace } from './update-workspace';

const PROJECTS: CmsisProjects = {
    async update(fileUri, folderUri) {
        const folder = FileUri.fsPath(folderUri);
        // A file in .theia hides its namesake in .vscode.
        const pathOf = (name: string): string => join(folder, existsSync(join(folder, '.theia', name)) ? '.theia' : '.vscode', name);
        return updateWorkspace(FileUri.fsPath(fileUri), { folder, pathOf });
    }
};

export function bindCmsis(bind: interfaces.Bind): void {
    bind(ConnectionHandler).toConstantValue(new RpcConnectionHandler(CMSIS_PROJECTS_PATH, () => PROJECTS));
}
