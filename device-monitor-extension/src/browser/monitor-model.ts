import { FrontendApplicationContribution, ServiceConnectionProvider } from '@theia/core/lib/browser';
import { RemoteConnectionProvider } from '@theia/core/lib/browser/messaging/service-connection-provider';
import { Emitter, MessageService, RpcProxy, WaitUntilEvent } from '@theia/core/lib/common';
import { Deferred } from '@theia/core/lib/common/promise-util';
import { inject, injectable, postConstruct } from '@theia/core/shared/inversify';
import {
    DEVICE_MONITOR_PATH, DeviceMonitorClient, DeviceMonitorService, LineCursor, MonitorState, MonitorUpdate, Outcome, ViewerNeeds
} from '../common/monitor-protocol';
import { FrameHistory } from '../common/screen/frame-history';
import { DeviceLine } from '../common/shell/device-line';
import { StyledText } from '../common/text/styled-text';

/** As many as a terminal keeps by default. */
const RECENT_LINES = 1000;

/** A listener that is slower than the device holds the next update back through `waitUntil`. */
export type UpdateEvent = MonitorUpdate & WaitUntilEvent;

/** This window's copy of what the backend knows about the device. */
@injectable()
export class MonitorModel implements FrontendApplicationContribution {
    @inject(RemoteConnectionProvider) private readonly connections!: ServiceConnectionProvider;
    @inject(MessageService) private readonly messages!: MessageService;

    service!: RpcProxy<DeviceMonitorService>;
    state: MonitorState = { phase: 'disconnected', pausedForTyping: false };
    readonly frames = new FrameHistory();
    recentLines: readonly DeviceLine[] = [];
    unfinishedLine: StyledText = { text: '' };
    readonly startedWithDevice = new Deferred<boolean>();

    private readonly updateEmitter = new Emitter<UpdateEvent>();
    readonly onDidUpdate = this.updateEmitter.event;
    private readonly changeEmitter = new Emitter<void>();
    /** The state or the frame has changed. */
    readonly onDidChange = this.changeEmitter.event;

    private needs: ViewerNeeds = { typing: false };
    private cursor?: LineCursor;

    @postConstruct()
    protected init(): void {
        const client: DeviceMonitorClient = { receive: update => this.receive(update) };
        this.service = this.connections.createProxy<DeviceMonitorService>(DEVICE_MONITOR_PATH, client);
    }

    onStart(): void {
        void this.attach();
        // After a laptop wakes, the backend has forgotten this window.
        this.service.onDidCloseConnection(() => this.reattach());
    }

    get connected(): boolean {
        return this.state.phase === 'connected';
    }

    setNeeds(changes: Partial<ViewerNeeds>): void {
        const needs = { ...this.needs, ...changes };
        if (needs.typing !== this.needs.typing || needs.pollIntervalMs !== this.needs.pollIntervalMs) {
            this.needs = needs;
            void this.service.setNeeds(needs);
        }
    }

    /** Tells the user when a request fails. */
    async report<T>(request: Promise<Outcome<T>>): Promise<T | undefined> {
        const outcome = await request;
        if (!outcome.problem) {
            return outcome.value;
        }
        if (outcome.problem.kind !== 'cancelled') {
            void this.messages.error(asPlainMarkdown(outcome.problem.message));
        }
        return undefined;
    }

    private reattach(): void {
        const reopened = this.service.onDidOpenConnection(() => {
            reopened.dispose();
            void this.attach();
        });
    }

    private async attach(): Promise<void> {
        this.startedWithDevice.resolve((await this.service.attach(this.cursor)).startedWithDevice);
        await this.service.setNeeds(this.needs);
    }

    private async receive(update: MonitorUpdate): Promise<void> {
        const changed = update.frame !== undefined || JSON.stringify(update.state) !== JSON.stringify(this.state);
        this.state = update.state;
        this.cursor = update.cursor;
        this.unfinishedLine = update.unfinishedLine;
        if (update.lines.length > 0) {
            this.recentLines = this.recentLines.concat(update.lines).slice(-RECENT_LINES);
        }
        if (update.frameAgeMs === undefined) {
            this.frames.clear();
        } else if (update.frame) {
            this.frames.add(update.frame, performance.now() - update.frameAgeMs);
        }
        if (changed) {
            this.changeEmitter.fire();
        }
        await WaitUntilEvent.fire(this.updateEmitter, update);
    }
}

/** A notification renders Markdown, links to commands included, and a message may quote the device. */
export function asPlainMarkdown(text: string): string {
    return text.replace(/[\\`*_[\]<>&~]/g, '\\$&');
}
