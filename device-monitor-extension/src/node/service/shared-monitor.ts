import { DeviceError, Problem, problemOf } from '../../common/device-error';
import { ConnectOptions, MonitorState, ReceivedFrame, ViewerNeeds } from '../../common/monitor-protocol';
import { Dialect } from '../../common/shell/dialect';
import { StyledText } from '../../common/text/styled-text';
import { DeviceSession } from '../session/device-session';
import { LineBacklog } from './line-backlog';

export interface Viewer {
    readonly needs: ViewerNeeds;
    /** Text can wait for the next screen refresh. Anything else is urgent. */
    onChange(urgent: boolean): void;
    onTypedAhead(text: string): void;
}

/** The connection that every window shares. It outlives them all. */
export class SharedMonitor {
    readonly backlog = new LineBacklog();
    state: MonitorState = { phase: 'disconnected', pausedForTyping: false };
    latestFrame?: ReceivedFrame;
    /** The window that keystrokes left on the device's command line go back to. */
    lastTypist?: Viewer;
    private readonly viewers = new Set<Viewer>();
    private current?: DeviceSession;
    private customCommands: Partial<Dialect> = {};
    /** A port is opened only after the one before it has closed, whatever order the requests come in. */
    private transitions: Promise<void> = Promise.resolve();

    get session(): DeviceSession {
        if (!this.current || this.state.phase !== 'connected') {
            throw new DeviceError('disconnected', 'No device is connected. Connect one in the Device Monitor.');
        }
        return this.current;
    }

    get unfinishedLine(): StyledText {
        return this.current?.unfinishedLine ?? { text: '' };
    }

    addViewer(viewer: Viewer): void {
        this.viewers.add(viewer);
    }

    removeViewer(viewer: Viewer): void {
        this.viewers.delete(viewer);
        this.applyNeeds();
    }

    /** Polls for the most eager viewer, unless one of them is typing. */
    applyNeeds(): void {
        const needs = [...this.viewers].map(viewer => viewer.needs);
        const pausedForTyping = needs.some(({ typing }) => typing);
        const intervals = needs.flatMap(({ pollIntervalMs }) => pollIntervalMs ?? []);
        this.current?.poller.setInterval(pausedForTyping || intervals.length === 0 ? undefined : Math.min(...intervals));
        if (pausedForTyping !== this.state.pausedForTyping) {
            this.update({ pausedForTyping });
        }
    }

    setCustomCommands(commands: Partial<Dialect>): void {
        const { dumpCommand = '', keyCommand = '' } = this.customCommands;
        if (dumpCommand !== (commands.dumpCommand ?? '') || keyCommand !== (commands.keyCommand ?? '')) {
            this.customCommands = commands;
            this.current?.prober.setCustomCommands(commands);
        }
    }

    connect(options: ConnectOptions): Promise<void> {
        const session = new DeviceSession({ ...options, ...this.customCommands });
        void this.replace(session);
        this.latestFrame = undefined;
        this.update({ phase: 'connecting', options, problem: undefined, session: undefined });
        return this.transitions = this.transitions.then(() => this.open(session));
    }

    disconnect(problem?: Problem): Promise<void> {
        const closed = this.replace(undefined);
        this.update({ phase: 'disconnected', problem });
        return closed;
    }

    private replace(session: DeviceSession | undefined): Promise<void> {
        const previous = this.current;
        this.current = session;
        return this.transitions = this.transitions.then(() => previous?.close());
    }

    private async open(session: DeviceSession): Promise<void> {
        const whileCurrent = <A extends unknown[]>(action: (...args: A) => unknown) => (...args: A): void => {
            if (session === this.current) {
                action(...args);
            }
        };
        const end = whileCurrent((problem: Problem) => this.disconnect(problem));
        if (session !== this.current) {
            return;
        }
        session.on('line', line => {
            this.backlog.add(line);
            this.notify(false);
        });
        session.on('chunk', () => this.notify(false));
        session.on('frame', whileCurrent(frame => {
            this.latestFrame = { frame, receivedAt: performance.now(), count: (this.latestFrame?.count ?? 0) + 1 };
            this.notify(true);
        }));
        session.on('status', whileCurrent(status => this.update({ session: status })));
        session.on('typedAhead', text => this.lastTypist?.onTypedAhead(text));
        session.on('lost', end);
        await session.open().then(whileCurrent(() => {
            this.update({ phase: 'connected', session: session.status });
            this.applyNeeds();
            session.prober.probeInBackground();
        }), error => end(problemOf(error)));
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
