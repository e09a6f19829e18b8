import { DebugAdapterSessionImpl } from '@theia/debug/lib/common/debug-adapter-session';
import { DebugChannel } from '@theia/debug/lib/common/debug-service';

/** No page can take over the session of one that was closed or reloaded, and Theia would leave it holding the probe. */
export class WindowBoundSession extends DebugAdapterSessionImpl {
    override async start(channel: DebugChannel): Promise<void> {
        await super.start(channel);
        channel.onClose(() => this.stop());
    }
}
