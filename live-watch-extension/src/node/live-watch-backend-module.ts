import { EnvVariablesServer } from '@theia/core/lib/common/env-variables';
import { ConnectionHandler, RpcConnectionHandler } from '@theia/core/lib/common/messaging';
import { FileUri } from '@theia/core/lib/node';
import { ContainerModule } from '@theia/core/shared/inversify';
import { DebugLinks } from '@boardside/debug-extension/lib/node/link/debug-link';
import { FIRST_BOARD } from '@boardside/device-monitor-extension/lib/common/monitor-protocol';
import { BoardRegistry } from '@boardside/device-monitor-extension/lib/node/service/board-registry';
import { LIVE_WATCH_PATH } from '../common/live-watch-protocol';
import { LiveWatch } from './live-watch';
import { LiveWatches } from './live-watches';
import { WindowWatch } from './window-watch';

export default new ContainerModule(bind => {
    const watches = new LiveWatches();
    bind(LiveWatches).toConstantValue(watches);
    bind(ConnectionHandler).toDynamicValue(({ container }) => new RpcConnectionHandler(LIVE_WATCH_PATH, client => {
        const open = async (workspace: string): Promise<LiveWatch> =>
            watches.open(FileUri.fsPath(await container.get<EnvVariablesServer>(EnvVariablesServer).getConfigDirUri()), workspace);
        const service = new WindowWatch(open, container.get(DebugLinks), container.get(BoardRegistry).get(FIRST_BOARD)!);
        client.onDidCloseConnection(() => service.dispose());
        return service;
    })).inSingletonScope();
});
