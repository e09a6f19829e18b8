import { setTimeout } from 'node:timers/promises';
import { messageOf } from '@boardside/device-monitor-extension/lib/common/device-error';
import { CustomEvents, IdeOptions } from '../../common/debug-messages';
import { Attributes } from '../../common/launch/check-attributes';
import { Launch, Phase } from '../../common/launch/launch';
import { GdbBreakpoint } from '../breakpoints/breakpoint';
import { BreakpointNews, Breakpoints } from '../breakpoints/breakpoints';
import { ChannelViewer, Channels } from '../channels';
import { checkFiles } from '../launch/load-launch';
import { Reporter } from '../reporter';
import { startRtt } from '../rtt/start-rtt';
import { CONTINUE, Halt } from '../target/run-control';
import { Target } from '../target/target';
import { runUserCommands } from '../target/user-commands';
import { startTrace } from '../trace/start-trace';
import { Turns } from '../turns';
import { Connection } from './connection';
import { flash } from './flash';
import { configurationsOfOtherCores } from './other-cores';
import { StartUp, runPhase } from './start-up';
import { Stop, examineStop } from './stop-reason';

/** An editor waits 5 s for a session to end. */
const LEAVE_PATIENCE_MS = 3000;

/** Whoever a session works for. */
export interface Client extends Reporter, ChannelViewer {
    readonly onBreakpoint: BreakpointNews;
    onStop(stop: Stop): void;
    onContinue(threadId: number): void;
    /** Only Boardside's own editor hears these. */
    tellIde<Name extends keyof CustomEvents>(event: Name, body: CustomEvents[Name]): void;
    /** Values have changed, though the target has not moved. */
    onValuesChanged(): void;
    startOtherCores(configurations: readonly Attributes[]): void;
    onEnd(): void;
}

/** A debug session's life: start, reset, restart and end. Everything that needs GDB takes its turn here. */
export class Session {
    readonly breakpoints: Breakpoints;
    readonly channels: Channels;
    hex: boolean;
    private readonly turns = new Turns();
    private target?: Target;
    private connection?: Connection;
    private startUp?: StartUp;
    /** While the target is being prepared, its starts and stops are nobody's business. */
    private preparing = true;
    private readingAhead?: Promise<void>;
    private ending?: Promise<void>;

    constructor(
        private readonly launch: Launch,
        private readonly options: IdeOptions,
        readonly client: Client,
        readonly debugs = true
    ) {
        this.breakpoints = new Breakpoints(client.onBreakpoint);
        this.channels = new Channels(client);
        this.hex = options.hex ?? false;
    }

    /** For what needs no turn. Nothing while the target is being connected, reset or restarted. */
    get ready(): Connection | undefined {
        return this.preparing || this.ending ? undefined : this.connection;
    }

    /** Its stack is read at every stop. */
    get stoppedThreadId(): number | undefined {
        return this.connection?.threads.current.id;
    }

    /** Leaves the target halted, for the breakpoints to be set. */
    start(): Promise<void> {
        return this.turns.take(() => this.connect(this.launch.request === 'attach' ? 'Attach' : 'Launch'));
    }

    flash(): Promise<void> {
        const launch = { ...this.launch, swoConfig: undefined };
        return this.turns.take(() => flash(this.target = new Target(launch, this.client, this.channels), this.options));
    }

    /** Once the breakpoints are set. */
    finishStart(): Promise<void> {
        return this.use(connection => this.finishStartUp(connection));
    }

    /** In turn with every other request. */
    use<T>(action: (connection: Connection) => Promise<T> | T): Promise<T> {
        return this.consult(async connection => {
            await this.readingAhead;
            return action(connection);
        });
    }

    /** The same for what is known already, and needs no word with GDB. */
    consult<T>(action: (connection: Connection) => Promise<T> | T): Promise<T> {
        return this.turns.take(async () => {
            if (!this.connection || this.ending) {
                throw new Error('The debugger is not connected to a target.');
            }
            this.connection.focus.hexByDefault = this.hex;
            return action(this.connection);
        });
    }

    /** At once, since the request whose turn it is may be waiting for the target. */
    pause(): Promise<void> {
        this.connection?.control.pause();
        return this.use(({ control }) => control.running ? control.pause() : control.dropPause());
    }

    reset(): Promise<void> {
        return this.use(async connection => {
            await this.haltForGood(connection);
            await this.startUp?.abandon();
            await this.prepare(connection, 'Reset').catch(async error => {
                this.preparing = false;
                await this.announce(connection, {});
                throw error;
            });
            await this.finishStartUp(connection);
        });
    }

    /** With the files as they are now. */
    restart(): Promise<void> {
        return this.use(async old => {
            checkFiles(this.launch);
            try {
                await this.haltForGood(old);
                this.connection = this.target = undefined;
                await old.target.leave(false);
                await old.target.close();
                await this.connect(this.launch.request === 'attach' ? 'Attach' : 'Restart');
                await this.finishStartUp(this.connection!);
            } catch (error) {
                await old.target.close();
                void this.end('abandon');
                throw error;
            }
        });
    }

    /** Tells of a stop that GDB has not reported, such as after a console command has moved the PC. Only within `use`. */
    async announce(connection: Connection, halt: Halt): Promise<void> {
        const { generation } = connection.control;
        connection.forgetStop();
        await connection.focus.enterForCode();
        const stop = await examineStop(connection, this.breakpoints, halt);
        if (generation === connection.control.generation) {
            const [top] = await connection.stacks.framesOf(connection.threads.current);
            this.client.onStop(stop);
            this.client.tellIde('boardside/cpuTime', connection.cpuClock.reading);
            this.readingAhead = connection.variables.readAhead(top).catch(() => undefined);
        }
    }

    /** Gives up connecting or programming, and with that the session. */
    cancel(): void {
        this.target?.cancel();
    }

    end(how: 'run' | 'as-it-is' | 'abandon'): Promise<void> {
        return this.ending ??= (async () => {
            const { connection } = this;
            if (connection && how !== 'abandon') {
                const wasRunning = connection.control.running;
                connection.control.pause();
                const leaving = this.turns.take(() => this.leave(connection, how === 'run' || wasRunning)).catch(() => undefined);
                await Promise.race([leaving, setTimeout(LEAVE_PATIENCE_MS, undefined, { ref: false })]);
            }
            await this.target?.close();
            this.channels.close();
            this.client.onEnd();
        })();
    }

    private async connect(phase: Phase): Promise<void> {
        checkFiles(this.launch);
        const target = this.target = new Target(this.launch, this.client, this.channels);
        const progress = this.client.startProgress('Connecting');
        await target.connect(this.options).finally(() => progress.end());
        const connection = new Connection(target);
        await this.prepare(connection, phase);
        this.connection = connection;
        this.follow(connection);
        await this.breakpoints.installAll(connection.installer);
        const { svdFile, screen, liveWatch } = this.launch;
        this.client.tellIde('boardside/connected', { svdFile, screen, liveWatch });
        this.offerMonitor(target, phase);
        this.client.startOtherCores(configurationsOfOtherCores(target));
    }

    private async prepare(connection: Connection, phase: Phase): Promise<void> {
        this.preparing = true;
        const askedToRun = await runPhase(connection.target, phase);
        await connection.control.halt();
        await connection.target.learnRegisters();
        await connection.cpuClock.start();
        const trace = await startTrace(connection.target, phase);
        if (trace) {
            this.client.tellIde('boardside/trace', trace);
        }
        connection.rtt = phase === 'Reset' ? connection.rtt : await startRtt(connection.target);
        await connection.rtt?.resume(phase !== 'Attach');
        connection.threads.justReset = phase !== 'Attach';
        this.startUp = new StartUp(connection, phase, askedToRun);
    }

    private async finishStartUp(connection: Connection): Promise<void> {
        if (this.preparing) {
            this.preparing = false;
            if (!await this.startUp!.finish(this.debugs)) {
                await this.announce(connection, { reason: 'entry' });
            }
        }
    }

    private follow(connection: Connection): void {
        const { control, target, threads } = connection;
        const fail = (error: unknown): void => {
            if (this.connection === connection && !this.ending) {
                // A further core's server ends with the first core's session, which has said why.
                const isFurtherCore = this.launch.pname && this.launch.request === 'attach';
                if (isFurtherCore) {
                    this.client.print(`${messageOf(error)}\n`);
                } else {
                    this.client.notify('error', messageOf(error));
                }
                void this.end('abandon');
            }
        };
        void target.lost.then(fail);
        control.on('run', motion => {
            threads.justReset &&= motion !== CONTINUE;
            connection.forgetStop();
            if (!this.preparing) {
                this.client.onContinue(threads.current.id);
            }
        });
        control.on('halt', halt => {
            const { generation } = control;
            if (halt.reason?.startsWith('exited')) {
                fail(new Error('The target is gone: it has lost power, its wires have come off, or its program has ended.'));
            } else if (!this.preparing) {
                this.use(async () => generation === control.generation && await this.announce(connection, halt)).catch(fail);
            }
        });
        target.gdb.on('record', (name, { bkpt, id }) => {
            if (name === 'breakpoint-created' && !this.preparing) {
                this.breakpoints.adopt(bkpt as unknown as GdbBreakpoint);
            } else if (name === 'breakpoint-deleted' && !this.preparing) {
                this.breakpoints.forget(String(id));
            }
        });
    }

    private offerMonitor({ endpoint, launch: { monitor } }: Target, phase: Phase): void {
        const device = monitor === 'uart' ? endpoint.uart : monitor === 'rtt' ? this.channels.monitored?.device : monitor;
        if (phase !== 'Restart' && device) {
            this.client.tellIde('boardside/monitor', { device });
        } else if (monitor === 'uart' && !device) {
            this.client.notify(
                'warning',
                'This connection has no UART that Boardside knows of. Give its device as "monitor" in launch.json.'
            );
        }
    }

    private async haltForGood({ control, focus, rtt }: Connection): Promise<void> {
        this.preparing = true;
        await control.halt();
        await focus.enter();
        await rtt?.suspend();
    }

    private async leave(connection: Connection, running: boolean): Promise<void> {
        const { target } = connection;
        await this.haltForGood(connection);
        await runUserCommands(target.gdb, this.client, this.launch.overridePreEndSessionCommands)
            .catch(error => this.client.notify('warning', messageOf(error)));
        if (!target.endpoint.emulated) {
            await target.leave(running);
        }
    }
}
