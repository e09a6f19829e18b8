import { EnvVariablesServer } from '@theia/core/lib/common/env-variables';
import { ConnectionHandler, RpcConnectionHandler } from '@theia/core/lib/common/messaging';
import { BackendApplicationContribution, FileUri } from '@theia/core/lib/node';
import { ContainerModule } from '@theia/core/shared/inversify';
import { BoardRegistry } from '@boardside/device-monitor-extension/lib/node/service/board-registry';
import { LiveWatches } from '@boardside/live-watch-extension/lib/node/live-watches';
import { TraceService } from '@boardside/trace-extension/lib/common/trace-protocol';
import { AGENT_PATH, AgentClient } from '../common/agent-protocol';
import { AgentHost } from './ide/agent-host';

export default new ContainerModule(bind => {
    bind(AgentHost).toDynamicValue(({ container }) => new AgentHost(
        container.get<EnvVariablesServer>(EnvVariablesServer).getConfigDirUri().then(FileUri.fsPath),
        container.get(BoardRegistry),
        container.get(LiveWatches),
        container.get(TraceService)
    )).inSingletonScope();
    bind(BackendApplicationContribution).toService(AgentHost);
    bind(ConnectionHandler).toDynamicValue(({ container }) => new RpcConnectionHandler<AgentClient>(AGENT_PATH, client =>
        container.get(AgentHost).serveWindow(client, new Promise(resolve => client.onDidCloseConnection(resolve))))).inSingletonScope();
});
