import { ServiceConnectionProvider } from '@theia/core/lib/browser';
import { RemoteConnectionProvider } from '@theia/core/lib/browser/messaging/service-connection-provider';
import { Emitter } from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import { LOG_PATH, LogClient, LogService } from '../../common/log/log-protocol';

@injectable()
export class LogConnection {
    private readonly progressEmitter = new Emitter<number>();
    readonly onExportProgress = this.progressEmitter.event;
    readonly service: LogService;

    constructor(@inject(RemoteConnectionProvider) connections: ServiceConnectionProvider) {
        const client: LogClient = { notifyExportProgress: fraction => this.progressEmitter.fire(fraction) };
        this.service = connections.createProxy<LogService>(LOG_PATH, client);
    }
}
