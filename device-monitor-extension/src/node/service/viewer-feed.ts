import { DeviceMonitorClient, LineCursor, MonitorState, MonitorUpdate, ReceivedFrame, ViewerNeeds } from '../../common/monitor-protocol';
import { SharedMonitor, Viewer } from './shared-monitor';

const SCREEN_REFRESH_MS = 16;

/** Keeps one window up to date, with one update in flight: a slow window skips frames and never stalls the port. */
export class ViewerFeed implements Viewer {
    needs: ViewerNeeds = { typing: false };
    private sent: { state?: MonitorState; frame?: ReceivedFrame; unfinishedText?: string } = {};
    private typedAhead = '';
    private inFlight = false;
    private timer?: NodeJS.Timeout;
    private disposed = false;

    constructor(private readonly monitor: SharedMonitor, private readonly client: DeviceMonitorClient, private cursor?: LineCursor) {
        monitor.addViewer(this);
        this.onChange(true);
    }

    onChange(urgent: boolean): void {
        if (urgent) {
            void this.flush();
        } else {
            this.timer ??= setTimeout(() => this.flush(), SCREEN_REFRESH_MS);
        }
    }

    onTypedAhead(text: string): void {
        this.typedAhead += text;
        this.onChange(true);
    }

    dispose(): void {
        this.disposed = true;
        this.monitor.removeViewer(this);
    }

    private async flush(): Promise<void> {
        clearTimeout(this.timer);
        this.timer = undefined;
        if (this.inFlight || this.disposed || !(this.hasUrgentNews() || this.hasNewText())) {
            return;
        }
        this.inFlight = true;
        // A window that has gone is removed when its connection closes.
        await this.client.receive(this.takeUpdate()).catch(() => undefined);
        this.inFlight = false;
        this.onChange(this.hasUrgentNews());
    }

    private hasUrgentNews(): boolean {
        return this.monitor.state !== this.sent.state || this.monitor.latestFrame !== this.sent.frame || this.typedAhead !== '';
    }

    private hasNewText(): boolean {
        return !this.cursor || this.monitor.backlog.hasMore(this.cursor) || this.monitor.unfinishedLine.text !== this.sent.unfinishedText;
    }

    private takeUpdate(): MonitorUpdate {
        const { state, latestFrame, unfinishedLine, backlog } = this.monitor;
        const frame = latestFrame === this.sent.frame ? undefined : latestFrame;
        const frameAgeMs = latestFrame && performance.now() - latestFrame.receivedAt;
        const update = { ...backlog.read(this.cursor), state, frame, frameAgeMs, unfinishedLine, typedAhead: this.typedAhead };
        this.sent = { state, frame: latestFrame, unfinishedText: unfinishedLine.text };
        this.cursor = update.cursor;
        this.typedAhead = '';
        return update;
    }
}
