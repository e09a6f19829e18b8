import { Emitter } from '@theia/core/lib/common';
import { inject, injectable, postConstruct } from '@theia/core/shared/inversify';
import { DebugSession, DebugState } from '@theia/debug/lib/browser/debug-session';
import { DebugSessionManager } from '@theia/debug/lib/browser/debug-session-manager';
import { RTOS_REQUEST, RtosReport, ThreadReport } from '../../common/rtos/rtos-report';
import { SessionFollower, messageOfFailure, ours } from '../session/target-session';

/** Steps that follow each other faster than this do not wait for a scan of the stacks. */
const SETTLE_MS = 150;

interface Known {
    report?: RtosReport;
    failure?: string;
    /** Counts the stops, and the writes to the target. */
    version: number;
    askedFor?: number;
}

/** The last report of each debug session. It asks for one only while somebody looks. */
@injectable()
export class RtosModel implements SessionFollower {
    @inject(DebugSessionManager) private readonly sessions!: DebugSessionManager;

    private readonly changed = new Emitter<void>();
    readonly onDidChange = this.changed.event;
    private readonly known = new WeakMap<DebugSession, Known>();
    private watched = false;
    private timer?: number;

    @postConstruct()
    protected init(): void {
        this.sessions.onDidChange(() => this.update());
        this.sessions.onDidChangeActiveDebugSession(() => this.update());
    }

    get session(): DebugSession | undefined {
        return ours(this.sessions.currentSession);
    }

    get halted(): boolean {
        return this.session?.state === DebugState.Stopped;
    }

    get current(): Pick<Known, 'report' | 'failure'> {
        return (this.session && this.known.get(this.session)) ?? {};
    }

    follow(session: DebugSession): void {
        const known: Known = { version: 0 };
        this.known.set(session, known);
        for (const event of ['stopped', 'invalidated'] as const) {
            session.on(event, () => {
                known.version++;
                this.update();
            });
        }
    }

    watch(watched: boolean): void {
        this.watched = watched;
        this.update();
    }

    select({ id }: ThreadReport): void {
        const { session } = this;
        const thread = [...session?.threads ?? []].find(candidate => candidate.raw.id === id);
        if (session && thread && this.halted) {
            session.currentThread = thread;
        }
    }

    private update(): void {
        window.clearTimeout(this.timer);
        if (this.watched) {
            this.timer = window.setTimeout(() => this.ask(), SETTLE_MS);
            this.changed.fire();
        }
    }

    private async ask(): Promise<void> {
        const { session } = this;
        const known = session && this.known.get(session);
        if (!known || !this.halted || known.askedFor === known.version) {
            return;
        }
        known.askedFor = known.version;
        try {
            known.report = (await session.sendCustomRequest(RTOS_REQUEST)).body;
            known.failure = undefined;
        } catch (failure) {
            // A target that has gone on meanwhile is asked again at its next stop.
            const stillThere = session.state === DebugState.Stopped && known.askedFor === known.version;
            known.failure = stillThere ? messageOfFailure(failure) : undefined;
        }
        this.changed.fire();
    }
}
