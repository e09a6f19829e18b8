import { join, relative } from 'node:path';
import { ConnectionHandler, RpcConnectionHandler } from '@theia/core/lib/common/messaging';
import { BackendApplicationContribution, FileUri } from '@theia/core/lib/node';
import { ContainerModule } from '@theia/core/shared/inversify';
import { DebugAdapterContribution } from '@theia/debug/lib/common/debug-model';
import { listPorts } from '@boardside/device-monitor-extension/lib/node/link/port-list';
import { BoardRegistry } from '@boardside/device-monitor-extension/lib/node/service/board-registry';
import { DEBUG_SETUP_PATH, DebugSetup } from '../common/debug-setup';
import { DEBUG_TYPES } from '../common/launch/launch';
import { LAUNCH_SNIPPETS, schemaOf } from '../common/launch/launch-schema';
import { DebugLinks } from './link/debug-link';
import { recordLink } from './link/record-link';
import { findCbuildRunFile, findExecutables } from './launch/find-files';
import { bindSvd } from './svd/svd-service';
import { bindCmsis } from './cmsis/cmsis-service';
import { findProbes } from './servers/find-probes';
import { WindowBoundSession } from './window-bound-session';

const SETUP: DebugSetup = {
    findProbes: async () => findProbes(await listPorts().catch(() => [])),
    async findExecutables(folderUri) {
        const folder = FileUri.fsPath(folderUri);
        return findExecutables(folder).map(path => relative(folder, path).replaceAll('\\', '/'));
    },
    findCbuildRunFile: async folderUri => findCbuildRunFile(FileUri.fsPath(folderUri))
};

export default new ContainerModule(bind => {
    const links = new DebugLinks();
    bind(DebugLinks).toConstantValue(links);
    bind(BackendApplicationContribution).toDynamicValue(({ container }) => ({
        onStart: (): void => void links.on('add', link => recordLink(link, () => container.get(BoardRegistry).all))
    })).inSingletonScope();
    bind(ConnectionHandler).toConstantValue(new RpcConnectionHandler(DEBUG_SETUP_PATH, () => SETUP));
    bindSvd(bind);
    bindCmsis(bind);
    for (const type of DEBUG_TYPES) {
        bind<DebugAdapterContribution>(DebugAdapterContribution).toConstantValue({
            type,
            label: type === 'boardside' ? 'Boardside' : undefined,
            languages: ['c', 'cpp', 'rust'],
            debugAdapterSessionFactory: { get: (id, adapter) => new WindowBoundSession(id, adapter, links) },
            getSchemaAttributes: () => [schemaOf(type)],
            getConfigurationSnippets: () => type === 'boardside' ? LAUNCH_SNIPPETS : [],
            // The bundler puts it beside the backend. It must not inherit an inspector's port.
            provideDebugAdapterExecutable: () => ({ modulePath: join(__dirname, 'debug-adapter.js'), execArgv: [] })
        });
    }
});
