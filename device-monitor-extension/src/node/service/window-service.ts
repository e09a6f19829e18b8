import { problemOf } from '../../common/device-error';
import {
    ConnectOptions, DeviceMonitorClient, DeviceMonitorService, LineCursor, Outcome, PortListing, ViewerNeeds
} from '../../common/monitor-protocol';
import { Dialect, KeyPress } from '../../common/shell/dialect';
import { listPorts } from '../link/port-list';
import { loadSerialDriver } from '../link/serial-driver';
import { SharedMonitor } from './shared-monitor';
import { ViewerFeed } from './viewer-feed';

/** One window's handle on the shared connection. */
export class WindowService implements DeviceMonitorService {
    private feed?: ViewerFeed;

    constructor(
        private readonly monitor: SharedMonitor,
        private readonly client: DeviceMonitorClient,
        private readonly startedWithDevice: boolean
    ) { }

    async attach(cursor?: LineCursor): Promise<{ startedWithDevice: boolean }> {
        this.dispose();
        this.feed = new ViewerFeed(this.monitor, this.client, cursor);
        return { startedWithDevice: this.startedWithDevice };
    }

    dispose(): void {
        this.feed?.dispose();
    }

    async listPorts(): Promise<PortListing> {
        const { problem } = await attempt(async () => loadSerialDriver());
        return { ports: await listPorts().catch(() => []), problem };
    }

    connect(options: ConnectOptions): Promise<void> {
        return this.monitor.connect(options);
    }

    disconnect(): Promise<void> {
        return this.monitor.disconnect();
    }

    async setNeeds(needs: ViewerNeeds): Promise<void> {
        if (this.feed) {
            this.feed.needs = needs;
            this.monitor.applyNeeds();
        }
    }

    async setCustomCommands(commands: Partial<Dialect>): Promise<void> {
        this.monitor.setCustomCommands(commands);
    }

    probe(): Promise<Outcome<void>> {
        return attempt(() => this.monitor.session.prober.probe());
    }

    capture(): Promise<Outcome<void>> {
        return attempt(async () => void await this.monitor.session.screen.capture());
    }

    pressKey(press: KeyPress): Promise<Outcome<void>> {
        return attempt(async () => {
            const { screen, poller } = this.monitor.session;
            await screen.pressKey(press, () => poller.pollAtOnce());
        });
    }

    runCommand(text: string): Promise<Outcome<string[]>> {
        return attempt(async () => (await this.monitor.session.shell.run(text)).reply);
    }

    complete(line: string): Promise<Outcome<string>> {
        return attempt(() => this.monitor.session.shell.complete(line));
    }

    writeRaw(text: string): Promise<Outcome<void>> {
        this.monitor.lastTypist = this.feed;
        return attempt(() => this.monitor.session.shell.writeRaw(text));
    }

    interrupt(): Promise<Outcome<void>> {
        return attempt(() => this.monitor.session.shell.interrupt());
    }
}

async function attempt<T>(job: () => Promise<T>): Promise<Outcome<T>> {
    try {
        return { value: await job() };
    } catch (error) {
        return { problem: problemOf(error) };
    }
}
