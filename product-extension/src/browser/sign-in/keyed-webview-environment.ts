import { URI } from '@theia/core/lib/common';
import { injectable } from '@theia/core/shared/inversify';
import { WebviewEnvironment } from '@theia/plugin-ext/lib/main/browser/webview/webview-environment';
import { ROUTES } from '../../common/sign-in-routes';

/** Each webview of an extension gets a subdomain of the IDE's host. The cookie does not go there, so its path holds a key. */
@injectable()
export class KeyedWebviewEnvironment extends WebviewEnvironment {
    override async externalEndpointUrl(): Promise<URI> {
        const url = await super.externalEndpointUrl();
        // Asked each time, because a server that has started again has another.
        const response = await fetch(ROUTES.webviewKey);
        // An IP address can have no subdomain, but `localhost` can.
        return url.withAuthority(url.authority.replace(/\.(127\.0\.0\.1|\[::1\])(?=:|$)/, '.localhost'))
            .resolve(response.ok ? await response.text() : 'none');
    }

    override async resourceRoot(host: string): Promise<string> {
        return host === 'frontend' ? (await this.externalEndpointUrl()).resolve('{{path}}').toString(true) : super.resourceRoot(host);
    }
}
