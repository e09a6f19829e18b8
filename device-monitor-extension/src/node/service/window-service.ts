import { DeviceError } from '../../common/device-error';
import { Signals, withLineEnding } from '../../common/line-settings';
import {
    ConnectOptions, DeviceMonitorClient, DeviceMonitorService, LineCursor, MonitorSettings, Outcome, ViewerNeeds
} from '../../common/monitor-protocol';
import { KeyPress } from '../../common/shell/dialect';
import { DeviceSession } from '../session/device-session';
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

    /** A command would land in the middle of a file. */
    private get freeSession(): DeviceSession {
        if (this.monitor.othersThan(this.feed).some(({ needs }) => needs.sending)) {
            throw new DeviceError('shell-in-use', 'Another window is sending a file to this board. Try again when it has ended.');
        }
        return this.monitor.session;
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
        return attempt(() => this.freeSession.prober.probe());
    }

    capture(): Promise<Outcome<void>> {
        return attempt(async () => void await this.freeSession.screen.capture());
    }

    pressKey(press: KeyPress): Promise<Outcome<void>> {
        return attempt(async () => {
            const { screen, poller } = this.freeSession;
            await screen.pressKey(press, () => poller.pollAtOnce());
        });
    }

    runCommand(text: string): Promise<Outcome<string[]>> {
        return attempt(async () => {
            const { monitor, feed } = this;
            return (await this.freeSession.shell.run(text, Infinity, () => monitor.lastTypist = feed)).reply;
        });
    }

    complete(line: string): Promise<Outcome<string>> {
        return attempt(() => this.freeSession.shell.complete(line));
    }

    type(keystrokes: string, lineEnding: string): Promise<Outcome<void>> {
        return attempt(() => this.monitor.turns.send(this.feed!, Buffer.from(withLineEnding(keystrokes, lineEnding)), keystrokes));
    }

    writeBytes(bytes: Uint8Array): Promise<Outcome<void>> {
        return attempt(() => this.monitor.turns.send(this.feed!, bytes));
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
