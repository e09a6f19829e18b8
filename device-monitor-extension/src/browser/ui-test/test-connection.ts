import { ServiceConnectionProvider } from '@theia/core/lib/browser';
import { RemoteConnectionProvider } from '@theia/core/lib/browser/messaging/service-connection-provider';
import { inject, injectable } from '@theia/core/shared/inversify';
import { UI_TEST_PATH, UiTestClient, UiTestService } from '../../common/ui-test/ui-test-protocol';

@injectable()
export class TestConnection {
    readonly service: UiTestService;
    /** Of the test that this window runs. */
    onStep?: (step: string) => void;

    constructor(@inject(RemoteConnectionProvider) connections: ServiceConnectionProvider) {
        const client: UiTestClient = { notifyStep: step => this.onStep?.(step) };
        this.service = connections.createProxy<UiTestService>(UI_TEST_PATH, client);
    }
}
