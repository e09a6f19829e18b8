import { EventEmitter } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { Problem, problemOf } from '../../common/device-error';
import { ConnectionState } from '../../common/monitor-protocol';
import { PortInfo } from '../../common/port-info';
import { DeviceSession, SessionOptions } from './device-session';

/** A board's boot lines wait in its port for only so long. */
const SERIAL_RETRY_MS = 50;
/** For the network, and for a port that is there and will not open. */
const SLOW_RETRY_MS = 500;

interface ConnectionEvents {
    /** A new session, before its first byte. Each time the device comes back, it has another. */
    session: [DeviceSession];
    state: [ConnectionState];
}

/** Keeps a device connected: finds it again after a reset or an unplug, and lends its port to other programs. */
export class Connection extends EventEmitter<ConnectionEvents> {
    state: ConnectionState = { phase: 'disconnected' };
    /** The session that is open or being opened. */
    session?: DeviceSession;
    /** What the next session is opened with. */
    options?: SessionOptions;
    /** Each request outdates those before it. */
    private request = 0;
    private borrowers = 0;
    /** A port is opened only after the one before it has closed, whatever order the requests come in. */
    private transitions: Promise<unknown> = Promise.resolve();

    constructor(private readonly reconnects: () => boolean) {
        super();
    }

    /** A failure is reported in the state. */
    async connect(options: SessionOptions): Promise<void> {
        this.options = options;
        const request = this.enter({ phase: 'connecting' });
        const problem = await this.open(request);
        if (problem && request === this.request) {
            await this.disconnect(problem);
        }
    }

    async disconnect(problem?: Problem): Promise<void> {
        this.enter({ phase: 'disconnected', problem, port: this.state.port });
        await this.transitions;
    }

    /** Resolves once the port is free, to the function that takes it back. */
    async lend(): Promise<() => void> {
        const { phase, port } = this.state;
        if (phase !== 'lent') {
            this.borrowers = 0;
            this.enter({ phase: phase === 'disconnected' ? phase : 'lent', port });
        }
        const { request } = this;
        this.borrowers++;
        await this.transitions;
        return () => {
            if (request === this.request && this.state.phase === 'lent' && --this.borrowers === 0) {
                void this.reconnect(port);
            }
        };
    }

    private async reconnect(port: PortInfo | undefined, cause?: Problem): Promise<void> {
        const request = this.enter({ phase: 'reconnecting', problem: cause, port });
        let problem: Problem | undefined;
        do {
            await setTimeout(port && (problem?.kind ?? 'missing') === 'missing' ? SERIAL_RETRY_MS : SLOW_RETRY_MS);
            problem = await this.open(request, port);
            if (problem && problem.kind !== 'missing' && problem.message !== this.state.problem?.message && request === this.request) {
                this.setState({ ...this.state, problem });
            }
        } while (problem);
    }

    /** Resolves to the problem, unless it has worked or is no longer wanted. */
    private open(request: number, formerPort?: PortInfo): Promise<Problem | undefined> {
        const isWanted = (): boolean => request === this.request;
        const opened = this.transitions.then(async () => {
            if (!isWanted()) {
                return undefined;
            }
            const session = this.session = new DeviceSession({ ...this.options!, formerPort });
            try {
                await session.open();
            } catch (error) {
                await session.close();
                return problemOf(error);
            }
            if (isWanted()) {
                const { port } = session.controls;
                session.once('lost',
                    problem => isWanted() && (this.reconnects() ? this.reconnect(port, problem) : this.disconnect(problem)));
                this.emit('session', session);
                this.setState({ phase: 'connected', port });
            }
            return undefined;
        });
        this.transitions = opened;
        return opened;
    }

    /** Ends what went before. */
    private enter(state: ConnectionState): number {
        const previous = this.session;
        const request = ++this.request;
        this.session = undefined;
        this.transitions = this.transitions.then(() => previous?.close());
        this.setState(state);
        return request;
    }

    private setState(state: ConnectionState): void {
        this.state = state;
        this.emit('state', state);
    }
}
