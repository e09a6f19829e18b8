import { URI } from '@theia/core/lib/common';
import { injectable } from '@theia/core/shared/inversify';
import { WebviewEnvironment } from '@theia/plugin-ext/lib/main/browser/webview/webview-environment';

/** Each webview of an extension gets a subdomain of the IDE's host. An IP address can have none, but `localhost` can. */
@injectable()
export class LoopbackWebviewEnvironment extends WebviewEnvironment {
    override async externalEndpointUrl(): Promise<URI> {
        const url = await super.externalEndpointUrl();
        return url.withAuthority(url.authority.replace(/\.(127\.0\.0\.1|\[::1\])(?=:|$)/, '.localhost'));
    }
}
