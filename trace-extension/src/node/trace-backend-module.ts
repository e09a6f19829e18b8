import { join } from 'node:path';
import { ConnectionHandler, RpcConnectionHandler } from '@theia/core/lib/common/messaging';
import { BackendApplicationContribution } from '@theia/core/lib/node';
import { ContainerModule } from '@theia/core/shared/inversify';
import { DebugLinks } from '@boardside/debug-extension/lib/node/link/debug-link';
import { TRACE_PATH, TraceService } from '../common/trace-protocol';
import { followSession } from './follow-session';
import { createTraceProcess } from './process/trace-process';

export default new ContainerModule(bind => {
    // The bundler puts it beside the backend.
    const trace = createTraceProcess(join(__dirname, 'trace-decoder.js'));
    bind(TraceService).toConstantValue(trace);
    bind(ConnectionHandler).toConstantValue(new RpcConnectionHandler(TRACE_PATH, () => trace));
    bind(BackendApplicationContribution).toDynamicValue(({ container }) => ({
        onStart: (): void => void container.get(DebugLinks).on('add', link => followSession(link, trace))
    })).inSingletonScope();
});
