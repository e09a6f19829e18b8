import { DebugAdapterSessionImpl } from '@theia/debug/lib/common/debug-adapter-session';
import { DebugAdapter } from '@theia/debug/lib/common/debug-model';
import { DebugChannel } from '@theia/debug/lib/common/debug-service';
import { DebugLinks } from './link/debug-link';
import { SharedLink } from './link/shared-link';

/** A window's session, which the backend can use too. */
export class WindowBoundSession extends DebugAdapterSessionImpl {
    private readonly link = new SharedLink(this.id, message => this.write(message));

    constructor(id: string, adapter: DebugAdapter, links: DebugLinks) {
        super(id, adapter);
        adapter.onClose(() => this.link.close());
        links.add(this.link);
    }

    /** No page can take over the session of one that was closed or reloaded, and Theia would leave it holding the probe. */
    override async start(channel: DebugChannel): Promise<void> {
        await super.start(channel);
        channel.onClose(() => this.stop());
    }

    protected override send(message: string): void {
        if (this.link.overhear(message)) {
            super.send(message);
        }
    }
}
