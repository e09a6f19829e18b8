import { DeviceMonitorClient, LineCursor, MonitorState, MonitorUpdate, ReceivedFrame, ViewerNeeds } from '../../common/monitor-protocol';
import { SharedMonitor, Viewer } from './shared-monitor';

const SCREEN_REFRESH_MS = 16;
/** 2,000 lines or 64 KB a second is more than anyone reads, and leaves the page time for the user. */
const PAUSE_PER_LINE_MS = 0.5;
const PAUSE_PER_BYTE_MS = 1 / 64;
const PAUSE_IN_FLOOD_MS = 1000;

/** Keeps one window up to date, with one update in flight: a slow window skips frames and never stalls the port. */
export class ViewerFeed implements Viewer {
    needs: ViewerNeeds = { typing: false };
    private sent: { state?: MonitorState; frame?: ReceivedFrame; unfinishedText?: string; company?: string } = {};
    private typedAhead = '';
    private notices: string[] = [];
    private nextByte = 0;
    private textDueAt = 0;
    private inFlight = false;
    private timer?: NodeJS.Timeout;
    private disposed = false;

    constructor(readonly monitor: SharedMonitor, private readonly client: DeviceMonitorClient, private cursor?: LineCursor) {
        monitor.addViewer(this);
        this.onChange(true);
    }

    onChange(urgent: boolean): void {
        if (urgent) {
            void this.flush();
        } else {
            this.timer ??= setTimeout(() => this.flush(), Math.max(SCREEN_REFRESH_MS, this.textDueAt - performance.now()));
        }
    }

    setNeeds(needs: ViewerNeeds): void {
        this.nextByte = needs.byteStream === this.needs.byteStream ? this.nextByte : 0;
        this.needs = needs;
        this.monitor.applyNeeds();
    }

    onTypedAhead(text: string): void {
        this.typedAhead += text;
        this.onChange(true);
    }

    tell(message: string): void {
        this.notices = [...new Set([...this.notices, message])];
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
        const { monitor, sent } = this;
        return monitor.state !== sent.state || monitor.latestFrame !== sent.frame || this.typedAhead !== '' || this.notices.length > 0 ||
            JSON.stringify(monitor.companyOf(this)) !== sent.company;
    }

    private hasNewText(): boolean {
        const { backlog, unfinishedLine } = this.monitor;
        return !this.cursor || backlog.hasMore(this.cursor) || unfinishedLine.text !== this.sent.unfinishedText || this.hasNewBytes();
    }

    private hasNewBytes(): boolean {
        return this.needs.byteStream !== undefined && this.nextByte < this.monitor.bytes.end;
    }

    private takeUpdate(): MonitorUpdate {
        const { state, latestFrame, unfinishedLine, backlog } = this.monitor;
        const frame = latestFrame === this.sent.frame ? undefined : latestFrame;
        const frameAgeMs = latestFrame && performance.now() - latestFrame.receivedAt;
        const bytes = this.hasNewBytes() ? this.monitor.bytes.read(this.nextByte) : undefined;
        const { typedAhead, notices, needs: { byteStream } } = this;
        const company = this.monitor.companyOf(this);
        const update = {
            ...backlog.read(this.cursor), state, frame, frameAgeMs, unfinishedLine, bytes, byteStream, typedAhead, company, notices
        };
        const pauseMs = Math.max(update.lines.length * PAUSE_PER_LINE_MS, (bytes?.data.length ?? 0) * PAUSE_PER_BYTE_MS);
        this.textDueAt = performance.now() + (update.missed > 0 ? PAUSE_IN_FLOOD_MS : pauseMs);
        this.nextByte = bytes ? this.monitor.bytes.end : this.nextByte;
        this.sent = { state, frame: latestFrame, unfinishedText: unfinishedLine.text, company: JSON.stringify(company) };
        this.cursor = update.cursor;
        this.typedAhead = '';
        this.notices = [];
        return update;
    }
}
