import { ServiceConnectionProvider } from '@theia/core/lib/browser';
import { RemoteConnectionProvider } from '@theia/core/lib/browser/messaging/service-connection-provider';
import { Disposable, DisposableCollection, Emitter, MessageService, RpcProxy, WaitUntilEvent } from '@theia/core/lib/common';
import { inject, injectable, postConstruct } from '@theia/core/shared/inversify';
import { WorkspaceService } from '@theia/workspace/lib/browser';
import { DeviceProfile } from '../common/line-settings';
import {
    ALONE, DEVICE_MONITOR_PATH, DeviceMonitorClient, DeviceMonitorService, LineCursor, MonitorState, MonitorUpdate, Outcome, ViewerNeeds
} from '../common/monitor-protocol';
import { FrameHistory } from '../common/screen/frame-history';
import { DeviceLine } from '../common/shell/device-line';
import { StyledText } from '../common/text/styled-text';
import { BoardId } from './board/board-id';
import { DeviceProfiles, profileKey } from './connection/device-profiles';
import { MonitorPreferences } from './monitor-preferences';
import { TrustedPreferences } from './trusted-preferences';

/** As many as a terminal keeps by default. */
const RECENT_LINES = 1000;

/** A listener that is slower than the device holds the next update back through `waitUntil`. */
export type UpdateEvent = MonitorUpdate & WaitUntilEvent;

/** This window's copy of what the backend knows about one board. */
@injectable()
export class MonitorModel implements Disposable {
    @inject(BoardId) private readonly board!: number;
    @inject(TrustedPreferences) private readonly preferences!: TrustedPreferences;
    @inject(DeviceProfiles) private readonly profiles!: DeviceProfiles;
    @inject(RemoteConnectionProvider) private readonly connections!: ServiceConnectionProvider;
    @inject(WorkspaceService) private readonly workspace!: WorkspaceService;
    @inject(MonitorPreferences) private readonly allPreferences!: MonitorPreferences;
    @inject(MessageService) private readonly messages!: MessageService;

    service!: RpcProxy<DeviceMonitorService>;
    state: MonitorState = { phase: 'disconnected', pausedForTyping: false };
    company = ALONE;
    haltIsGuessed = false;
    readonly frames = new FrameHistory();
    recentLines: readonly DeviceLine[] = [];
    unfinishedLine: StyledText = { text: '' };

    private readonly updateEmitter = new Emitter<UpdateEvent>();
    readonly onDidUpdate = this.updateEmitter.event;
    private readonly changeEmitter = new Emitter<void>();
    /** The state, the company or the frame has changed. */
    readonly onDidChange = this.changeEmitter.event;

    private needs: ViewerNeeds = { typing: false };
    private deniedDevice?: string;
    private cursor?: LineCursor;
    private readonly toDispose = new DisposableCollection(this.updateEmitter, this.changeEmitter);

    @postConstruct()
    protected init(): void {
        const client: DeviceMonitorClient = { receive: update => this.receive(update) };
        this.service = this.connections.createProxy<DeviceMonitorService>(`${DEVICE_MONITOR_PATH}/${this.board}`, client);
        // Also after a laptop wakes, when the backend has forgotten this window.
        this.toDispose.push(this.service.onDidOpenConnection(() => this.attach()));
        this.toDispose.push(this.preferences.onDidChange(() => this.configure()));
        this.toDispose.push(this.workspace.onWorkspaceChanged(() => this.configure()));
    }

    dispose(): void {
        this.toDispose.dispose();
        void this.service.detach();
    }

    get profileKey(): string {
        return profileKey(this.state.options?.device ?? '', this.state.port);
    }

    /** The line as it is open, which the command line may have set, and the rest as it is remembered. */
    get profile(): DeviceProfile {
        const remembered = this.profiles.get(this.profileKey);
        const { dtr, rts, lineEnding, localEcho } = remembered;
        return this.state.phase === 'disconnected' ? remembered : { ...this.state.options!, dtr, rts, lineEnding, localEcho };
    }

    holds(device: string): boolean {
        return this.state.phase !== 'disconnected' && [this.state.options?.device, this.state.port?.path].includes(device);
    }

    get connected(): boolean {
        return this.state.phase === 'connected';
    }

    setNeeds(changes: Partial<ViewerNeeds>): void {
        const needs = { ...this.needs, ...changes };
        if (JSON.stringify(needs) !== JSON.stringify(this.needs)) {
            this.needs = needs;
            void this.service.setNeeds(needs);
        }
    }

    /** `guessed` is for a board that a debugger only takes to be its target. The user can deny that. */
    setHalted(halted: boolean, guessed: boolean): void {
        this.haltIsGuessed = guessed;
        this.setNeeds({ halted: halted && !(guessed && this.deniedDevice === this.state.options?.device) });
    }

    denyHalts(): void {
        this.deniedDevice = this.state.options?.device;
        this.setNeeds({ halted: false });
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

    async succeeds(request: Promise<Outcome<void>>): Promise<boolean> {
        await this.report(request);
        return !(await request).problem;
    }

    private async attach(): Promise<void> {
        await Promise.all([this.service.attach(this.board, this.cursor), this.service.setNeeds(this.needs), this.configure()]);
    }

    private async configure(): Promise<void> {
        const { preferences } = this;
        await preferences.ready;
        const folders = (await this.workspace.roots).map(root => root.resource.toString());
        await this.service.configure({
            elf: { chosen: this.allPreferences.get('elf'), folders },
            dumpCommand: preferences.get('dumpCommand'),
            keyCommand: preferences.get('keyCommand'),
            autoReconnect: preferences.get('autoReconnect')
        });
    }

    private async receive(update: MonitorUpdate): Promise<void> {
        const changed = update.frame !== undefined ||
            JSON.stringify([update.state, update.company]) !== JSON.stringify([this.state, this.company]);
        this.state = update.state;
        this.company = update.company;
        this.cursor = update.cursor;
        this.unfinishedLine = update.unfinishedLine;
        if (update.frameAgeMs === undefined) {
            this.frames.clear();
        } else if (update.frame) {
            this.frames.add(update.frame, performance.now() - update.frameAgeMs);
        }
        if (changed) {
            this.changeEmitter.fire();
        }
        if (update.lines.length > 0) {
            this.recentLines = this.recentLines.concat(update.lines).slice(-RECENT_LINES);
        }
        await WaitUntilEvent.fire(this.updateEmitter, update);
    }
}

/** A notification renders Markdown, links to commands included, and a message may quote the device. */
export function asPlainMarkdown(text: string): string {
    return text.replace(/[\\`*_[\]<>&~]/g, '\\$&');
}
