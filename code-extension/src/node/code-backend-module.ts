import { EnvVariablesServer } from '@theia/core/lib/common/env-variables';
import { FileUri } from '@theia/core/lib/common/file-uri';
import { ConnectionHandler, RpcConnectionHandler } from '@theia/core/lib/common/messaging';
import { ContainerModule } from '@theia/core/shared/inversify';
import { TaskServer } from '@theia/task/lib/common';
import { join } from 'node:path';
import { BUILD_PATH } from '../common/build/build-protocol';
import { CLANGD_PATH, ClangdClient } from '../common/clangd/clangd-protocol';
import { buildService } from './build/build-service';
import { GccTaskServer } from './build/gcc-task-server';
import { ClangdSession } from './clangd/clangd-session';

export default new ContainerModule((bind, _unbind, _isBound, rebind) => {
    rebind(TaskServer).to(GccTaskServer).inSingletonScope();
    bind(ConnectionHandler).toConstantValue(new RpcConnectionHandler(BUILD_PATH, () => buildService));
    bind(ConnectionHandler).toDynamicValue(({ container }) => new RpcConnectionHandler<ClangdClient>(CLANGD_PATH, client => {
        const configFolder = container.get<EnvVariablesServer>(EnvVariablesServer).getConfigDirUri();
        const session = new ClangdSession(client, configFolder.then(uri => join(FileUri.fsPath(uri), 'clangd')));
        client.onDidCloseConnection(() => session.stop());
        return session;
    })).inSingletonScope();
});
