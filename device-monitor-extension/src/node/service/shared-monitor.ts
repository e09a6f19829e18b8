import { setTimeout } from 'node:timers/promises';
import { CrashDetector } from '../../common/crash/crash-detector';
import { DeviceError } from '../../common/device-error';
import {
    Company, ConnectOptions, ConnectionState, MonitorSettings, MonitorState, ReceivedFrame, ViewerNeeds
} from '../../common/monitor-protocol';
import { Frame } from '../../common/screen/frame';
import { DeviceLine, belongsInLog } from '../../common/shell/device-line';
import { remark } from '../../common/terminal/remark';
import { StyledText } from '../../common/text/styled-text';
import { BoardLog } from '../log/board-log';
import { RecentBlocks } from '../recording/recent-blocks';
import { Recorder } from '../recording/recorder';
import { Connection } from '../session/connection';
import { DeviceSession } from '../session/device-session';
import { TestDraft } from '../ui-test/test-draft';
import { ByteBacklog } from './byte-backlog';
import { FrameSource, pumpFrames } from './frame-pump';
import { LineBacklog } from './line-backlog';
import { TypingTurns, Typist } from './typing-turns';

const FEW_VIEWERS = 2;
/** The next poll leaves a few milliseconds after a frame. Handing that frame to many windows first would leave the line idle. */
const HEAD_START_OF_POLL_MS = 12;

export interface Viewer extends Typist {
    readonly needs: ViewerNeeds;
    /** A UI test that runs, and no window. */
    readonly isTest?: boolean;
    /** Text can wait for the next screen refresh. Anything else is urgent. */
    onChange(urgent: boolean): void;
    onTypedAhead(text: string): void;
}

/** One board's connection, which every window shares. It outlives them all. */
export class SharedMonitor {
    readonly connection = new Connection(() => this.settings.autoReconnect);
    readonly backlog = new LineBacklog();
    readonly log = new BoardLog(logFile => this.update({ logFile }));
    readonly bytes = new ByteBacklog();
    readonly recorder = new Recorder();
    readonly recent = new RecentBlocks(this.recorder);
    readonly draft = new TestDraft(this.recorder, draftSteps => {
        this.update({ draftSteps });
        this.applyNeeds();
    });
    state: MonitorState = { phase: 'disconnected', pausedForTyping: false };
    latestFrame?: ReceivedFrame;
    /** While there is one, the shell is not asked for the screen. */
    frameSource?: FrameSource;
    readonly turns = new TypingTurns(async (typist, bytes) => {
        this.lastTypist = typist as Viewer;
        await this.session.shell.writeRaw(bytes);
    });
    /** The window that a running command reads from, and that keystrokes left on the device's command line go back to. */
    lastTypist?: Viewer;
    private readonly viewers = new Set<Viewer>();
    private readonly crashes = new CrashDetector(crash =>
        this.log.symbols.explain(crash).forEach(text => this.addLine({ kind: 'log', ...remark(text) })));
    private settings: MonitorSettings = { dumpCommand: '', keyCommand: '', autoReconnect: true };

    constructor() {
        // First, so that a line is in the recording by the time that the log gives it.
        this.recorder.follow(this.connection, crash => this.log.symbols.framesOf(crash));
        this.connection.on('session', session => this.adopt(session)).on('state', state => this.onConnectionState(state));
    }

    get session(): DeviceSession {
        if (!this.connection.session || this.state.phase !== 'connected') {
            throw new DeviceError('disconnected', 'No device is connected. Connect one in the Device Monitor.');
        }
        return this.connection.session;
    }

    get unfinishedLine(): StyledText {
        return this.connection.session?.unfinishedLine ?? { text: '' };
    }

    addViewer(viewer: Viewer): void {
        this.viewers.add(viewer);
        this.notify(false);
    }

    removeViewer(viewer: Viewer): void {
        this.viewers.delete(viewer);
        this.turns.leave(viewer);
        this.applyNeeds();
    }

    othersThan(viewer: Viewer | undefined): Viewer[] {
        return [...this.viewers].filter(other => other !== viewer);
    }

    companyOf(viewer: Viewer): Company {
        const others = this.othersThan(viewer).filter(({ isTest }) => !isTest);
        return {
            windows: others.length,
            typing: others.some(other => other.needs.typing || other === this.turns.holder),
            runsCommand: this.state.session?.occupant !== undefined && others.some(other => other === this.lastTypist)
        };
    }

    /** Polls for the most eager viewer that is not typing. */
    applyNeeds(): void {
        const needs = [...this.viewers].map(viewer => viewer.needs);
        const intervals = needs.flatMap(({ pollIntervalMs, typing }) => typing ? [] : pollIntervalMs ?? []);
        const pausedForTyping = intervals.length === 0 && needs.some(({ typing }) => typing);
        const paused = intervals.length === 0 || this.frameSource !== undefined || needs.some(({ sending }) => sending);
        this.turns.advance();
        this.notify(false);
        this.connection.session?.controls.holdStill(this.state.draftSteps !== undefined || [...this.viewers].some(({ isTest }) => isTest));
        this.connection.session?.setHalted(needs.some(({ halted }) => halted));
        this.connection.session?.poller.setInterval(paused ? undefined : Math.min(...intervals));
        if (pausedForTyping !== this.state.pausedForTyping) {
            this.update({ pausedForTyping });
        }
    }

    setFrameSource(source: FrameSource | undefined): void {
        this.frameSource = source;
        this.latestFrame = undefined;
        this.update({ frameSource: source?.name });
        this.applyNeeds();
        if (source) {
            const isWatched = (): boolean => [...this.viewers].some(({ needs }) => needs.pollIntervalMs !== undefined);
            void pumpFrames(source, () => this.frameSource !== source ? 'ended' : isWatched() ? 'wanted' : 'idle',
                frame => {
                    this.recorder.addFrame(frame);
                    this.showFrame(frame, performance.now());
                });
        }
    }

    configure(settings: MonitorSettings): void {
        const commandsChanged = settings.dumpCommand !== this.settings.dumpCommand || settings.keyCommand !== this.settings.keyCommand;
        this.settings = settings;
        if (settings.elf) {
            this.log.symbols.use(settings.elf);
        }
        this.connection.options &&= { ...this.connection.options, ...settings };
        if (commandsChanged) {
            this.connection.session?.prober.setCustomCommands(settings);
        }
    }

    connect(options: ConnectOptions): Promise<void> {
        this.latestFrame = undefined;
        this.state = { ...this.state, options, session: undefined };
        return this.connection.connect({ ...options, ...this.settings });
    }

    /** Frees the port, and finishes the log file. */
    async close(): Promise<void> {
        await this.connection.disconnect();
        await this.log.logToFile(undefined);
    }

    private adopt(session: DeviceSession): void {
        const isCurrent = (): boolean => session === this.connection.session;
        this.state = { ...this.state, session: session.status };
        session.on('line', line => {
            if (belongsInLog(line)) {
                this.crashes.push(line.text);
            }
            this.addLine(line);
        });
        session.on('chunk', chunk => {
            this.bytes.add(chunk);
            this.notify(false);
        });
        session.on('frame', async frame => {
            const receivedAt = performance.now();
            if (this.viewers.size > FEW_VIEWERS) {
                await setTimeout(HEAD_START_OF_POLL_MS);
            }
            if (isCurrent() && receivedAt >= (this.latestFrame?.receivedAt ?? 0)) {
                this.showFrame(frame, receivedAt);
            }
        });
        session.on('status', status => {
            if (isCurrent()) {
                if (status.occupant !== this.state.session?.occupant) {
                    this.turns.endTurn();
                }
                this.update({ session: status });
            }
        });
        session.on('typedAhead', text => this.lastTypist?.onTypedAhead(text));
        this.applyNeeds();
        session.prober.probeInBackground();
    }

    private showFrame(frame: Frame, receivedAt: number): void {
        this.latestFrame = { frame, receivedAt, count: (this.latestFrame?.count ?? 0) + 1 };
        this.notify(true);
    }

    private addLine(line: DeviceLine): void {
        this.backlog.add(line);
        if (belongsInLog(line)) {
            this.log.add(line.text);
        }
        this.notify(false);
    }

    private onConnectionState({ phase, problem, port }: ConnectionState): void {
        this.turns.reset();
        this.update({ phase, problem, port });
    }

    private update(changes: Partial<MonitorState>): void {
        this.state = { ...this.state, ...changes };
        this.notify(true);
    }

    private notify(urgent: boolean): void {
        for (const viewer of this.viewers) {
            viewer.onChange(urgent);
        }
    }
}
