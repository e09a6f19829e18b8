import { BackendApplication } from '@theia/core/lib/node';
import { BrowserConnectionTokenBackendContribution } from '@theia/core/lib/node/hosting/browser-connection-token';
import { WsOriginValidator } from '@theia/core/lib/node/hosting/ws-origin-validator';
import { ContainerModule } from '@theia/core/shared/inversify';
import { ACCESS_VARIABLE, takeAccessSettings } from './sign-in/access-settings';
import { GuardedBackendApplication } from './sign-in/guarded-backend-application';

export default new ContainerModule((bind, _unbind, _isBound, rebind) => {
    bind(ACCESS_VARIABLE).toConstantValue(takeAccessSettings());
    rebind(BackendApplication).to(GuardedBackendApplication).inSingletonScope();
    // The gate does their work. One knows no public URL, and the other's cookie is overwritten by a second IDE on the same host.
    const admitAll = { allowWsUpgrade: () => true, validateRequest: (_request: unknown, _response: unknown, next: () => void) => next() };
    rebind<unknown>(WsOriginValidator).toConstantValue(admitAll);
    rebind<unknown>(BrowserConnectionTokenBackendContribution).toConstantValue(admitAll);
});
