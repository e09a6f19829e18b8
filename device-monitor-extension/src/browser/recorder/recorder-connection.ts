import { ServiceConnectionProvider } from '@theia/core/lib/browser';
import { RemoteConnectionProvider } from '@theia/core/lib/browser/messaging/service-connection-provider';
import { Emitter } from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import { RECORDER_PATH, RecorderClient, RecorderService } from '../../common/recording/recorder-protocol';

@injectable()
export class RecorderConnection implements RecorderClient {
    private readonly progress = new Emitter<number>();
    readonly onExportProgress = this.progress.event;
    readonly service: RecorderService;

    constructor(@inject(RemoteConnectionProvider) connections: ServiceConnectionProvider) {
        this.service = connections.createProxy<RecorderService>(RECORDER_PATH, this);
    }

    notifyExportProgress(fraction: number): void {
        this.progress.fire(fraction);
    }
}
