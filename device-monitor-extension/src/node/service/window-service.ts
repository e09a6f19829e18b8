import { DeviceError } from '../../common/device-error';
import { Signals } from '../../common/line-settings';
import {
    ConnectOptions, DeviceMonitorClient, DeviceMonitorService, LineCursor, MonitorSettings, Outcome, ViewerNeeds
} from '../../common/monitor-protocol';
import { KeyPress } from '../../common/shell/dialect';
import { attempt } from './attempt';
import { SharedMonitor } from './shared-monitor';
import { ViewerFeed } from './viewer-feed';

export class WindowService implements DeviceMonitorService {
    private feed?: ViewerFeed;

    constructor(private readonly findBoard: (id: number) => SharedMonitor | undefined, private readonly client: DeviceMonitorClient) { }

    private get monitor(): SharedMonitor {
        if (!this.feed) {
            throw new DeviceError('disconnected', 'This board has been removed. Add it again in the Device Monitor.');
        }
        return this.feed.monitor;
    }

    async attach(board: number, cursor?: LineCursor): Promise<void> {
        const monitor = this.findBoard(board);
        this.dispose();
        this.feed = monitor && new ViewerFeed(monitor, this.client, cursor);
    }

    async detach(): Promise<void> {
        this.dispose();
    }

    dispose(): void {
        this.feed?.dispose();
        this.feed = undefined;
    }

    connect(options: ConnectOptions): Promise<void> {
        return this.monitor.connect(options);
    }

    disconnect(): Promise<void> {
        return this.monitor.connection.disconnect();
    }

    async setNeeds(needs: ViewerNeeds): Promise<void> {
        this.feed?.setNeeds(needs);
    }

    async configure(settings: MonitorSettings): Promise<void> {
        this.feed?.monitor.configure(settings);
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
        return this.writeBytes(Buffer.from(text));
    }

    writeBytes(bytes: Uint8Array): Promise<Outcome<void>> {
        return attempt(() => {
            this.monitor.lastTypist = this.feed;
            return this.monitor.session.shell.writeRaw(bytes);
        });
    }

    setSignals(signals: Signals): Promise<Outcome<void>> {
        return attempt(() => this.monitor.session.controls.setSignals(signals));
    }

    sendBreak(): Promise<Outcome<void>> {
        return attempt(() => this.monitor.session.controls.sendBreak());
    }

    interrupt(): Promise<Outcome<void>> {
        return attempt(() => this.monitor.session.shell.interrupt());
    }
}
