import { flash as flashTarget } from '@boardside/debug-extension/lib/node/adapter/flash';
import { Channels } from '@boardside/debug-extension/lib/node/channels';
import { Target } from '@boardside/debug-extension/lib/node/target/target';
import { stopRequested } from '@boardside/device-monitor-extension/lib/node/stop-signals';
import { LaunchOptions, readLaunch } from '../launch-options';
import { TERMINAL_REPORTER } from '../terminal-reporter';

export async function flash(options: LaunchOptions): Promise<void> {
    const { launch, settings } = await readLaunch(options);
    const channels = new Channels({ onOpen: () => undefined, onData: () => undefined });
    const target = new Target(launch, TERMINAL_REPORTER, channels);
    void stopRequested().then(() => target.cancel());
    try {
        await flashTarget(target, settings);
    } finally {
        await target.close();
        channels.close();
    }
}
