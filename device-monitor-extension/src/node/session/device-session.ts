import { EventEmitter } from 'node:events';
import { DeviceError, Problem } from '../../common/device-error';
import { Frame } from '../../common/screen/frame';
import { SessionStatus, ShellOccupant, takesRawInput } from '../../common/session-status';
import { DeviceLine } from '../../common/shell/device-line';
import { Dialect, KEY_EMULATOR_STARTED, KEY_EMULATOR_STOPPED, KeyPress, candidateDialects } from '../../common/shell/dialect';
import { findFailure, isUnknownCommand } from '../../common/shell/protocol-reply';
import { dumpCommand, keyCommand } from '../../common/shell/shell-command';
import { StyledText } from '../../common/text/styled-text';
import { LinkOptions } from '../link/link';
import { CommandQueue, Priority } from './command-queue';
import { DeviceProbe, Findings, dumpFailure } from './device-probe';
import { LogGuard } from './log-guard';
import { ScreenPoller } from './screen-poller';
import { Answer, ShellChannel } from './shell-channel';
import { CommandResult, UserShell } from './user-shell';

const RETRY_AFTER_PROBLEM_MS = 1000;
const CAPTURE_ATTEMPTS = 5;

const OCCUPIED: Record<ShellOccupant, string> = {
    'command': 'The shell is still running a command. Wait for it, or press Ctrl+C in the serial terminal.',
    'key-emulator': 'The key emulator is running, so every byte would be a key press. End it with R in the serial terminal.'
};

export type SessionOptions = LinkOptions & Partial<Dialect>;

interface SessionEvents {
    line: [DeviceLine];
    frame: [Frame];
    droppedFrame: [reason: string];
    /** A chunk has been taken in, and every event that it caused has been sent. */
    chunk: [];
    status: [SessionStatus];
    typedAhead: [string];
    lost: [Problem];
}

/** One connection to a device. It sends nothing until it is asked for something. */
export class DeviceSession extends EventEmitter<SessionEvents> {
    status: SessionStatus;
    private readonly channel: ShellChannel;
    private readonly queue = new CommandQueue();
    private readonly prober: DeviceProbe;
    private readonly logGuard: LogGuard;
    private readonly poller: ScreenPoller;
    private readonly shell: UserShell;
    private probing?: Promise<void>;
    private commandRuns = false;
    private greeted = false;
    private promptCausedProbe = false;

    constructor(readonly options: SessionOptions) {
        super();
        this.channel = new ShellChannel(options, {
            onLine: line => this.onLine(line),
            onFrame: frame => this.emit('frame', frame),
            onDroppedFrame: reason => {
                this.emit('droppedFrame', reason);
                this.update({ droppedFrames: this.status.droppedFrames + 1 });
            },
            onChunk: () => this.onChunk(),
            onLost: error => this.emit('lost', error.problem)
        });
        this.status = { ability: 'unknown', prompt: this.channel.stream.prompt.line, droppedFrames: 0, sparingLogs: false };
        this.prober = new DeviceProbe(this.channel, options.device, candidateDialects(options));
        this.logGuard = new LogGuard(this.channel);
        const target = { minimumIntervalMs: () => this.minimumPollInterval(), poll: () => this.poll() };
        this.poller = new ScreenPoller(target, this.queue, this.channel.activity, this.logGuard);
        this.shell = new UserShell(this.channel, this.queue, {
            onLine: line => this.emit('line', line),
            onOccupied: occupied => this.status.occupant !== 'key-emulator' && this.setOccupant(occupied ? 'command' : undefined),
            onTypedAhead: text => this.emit('typedAhead', text),
            onLostPrompt: () => this.status.occupant !== 'key-emulator' && this.probeInBackground()
        });
    }

    async open(): Promise<void> {
        await this.channel.open();
        void this.poller.run();
    }

    close(): Promise<void> {
        return this.channel.close();
    }

    /** Output that has no line end yet, such as progress dots or a question. */
    get unfinishedLine(): StyledText {
        const { tail, frames, echo, running } = this.channel.stream;
        const isProtocol = frames.open || echo.next !== undefined || (running !== undefined && running.role !== 'user');
        const isPrompt = tail.prompted ? echo.typing : this.status.prompt.text.startsWith(tail.content.text);
        return isProtocol || (isPrompt && !takesRawInput(this.status)) ? { text: '' } : tail.content;
    }

    /** Undefined stops the poll, and 0 is as fast as the line allows. The device must have been probed. */
    setPollInterval(ms: number | undefined): void {
        this.poller.setInterval(ms);
    }

    /** Finds out whether the device has a shell and a screen. The findings are in the status. */
    probe(): Promise<void> {
        return this.probing ??= this.queue.run('probe', async () => {
            this.channel.stream.echo.typing = false;
            this.adopt(await this.prober.probe());
            this.greeted = true;
        }).finally(() => this.probing = undefined);
    }

    async captureFrame(): Promise<Frame> {
        let answer: Answer | undefined;
        for (let attempt = 0; attempt < CAPTURE_ATTEMPTS && (!answer || answer.droppedFrame); attempt++) {
            answer = await this.withScreen('user', dialect => this.dump(dialect));
            if (answer.frame) {
                return answer.frame;
            }
        }
        const damaged = `${CAPTURE_ATTEMPTS} frames in a row were damaged (${answer?.droppedFrame}). Check the cable and the baud rate.`;
        throw asError(this.status.problem ?? { kind: 'dump-failed', message: damaged });
    }

    async pressKey(press: KeyPress): Promise<void> {
        await this.withScreen('key', async dialect => {
            const command = keyCommand(dialect, press);
            const { reply, finished } = await this.prober.ask(command);
            const failure = findFailure(reply);
            if (failure) {
                throw new DeviceError('key-failed', `The firmware refused the key: "${failure}".`);
            }
            if (isUnknownCommand(command, reply)) {
                throw new DeviceError('key-failed', `This firmware has no "${dialect.keyCommand}" command. If it has another, set that.`);
            }
            if (!finished) {
                throw asError(this.prober.silence().problem!);
            }
        });
    }

    /** Polls at once and one time, whatever the interval. */
    refreshScreen(): void {
        this.poller.pollAtOnce();
    }

    /** `silenceMs` is how long the command may say nothing before it is given up. */
    runCommand(text: string, silenceMs = Infinity): Promise<CommandResult> {
        return this.withShell('user', async () => {
            if (/\p{Cc}/u.test(text)) {
                throw new DeviceError('bad-request', 'A command is one line, with no tab or control character. Send each line by itself.');
            }
            if (!this.greeted) {
                await this.prober.greet();
                this.greeted = true;
            }
            this.commandRuns = true;
            const result = await this.shell.run(text, silenceMs).finally(() => this.commandRuns = false);
            if (!this.status.occupant && result.finished) {
                await this.shell.clearRawInput();
            }
            return result;
        });
    }

    complete(line: string): Promise<string> {
        return this.withShell('user', () => this.shell.complete(line));
    }

    /** For a device with no shell, and for a command that reads keystrokes. */
    writeRaw(text: string): Promise<void> {
        return this.shell.writeRaw(text);
    }

    interrupt(): Promise<void> {
        return this.shell.interrupt(this.commandRuns || takesRawInput(this.status));
    }

    private withShell<T>(priority: Priority, job: () => Promise<T>): Promise<T> {
        return this.queue.run(priority, async () => {
            this.refuseIfOccupied();
            await this.shell.clearRawInput();
            return job();
        });
    }

    private async withScreen<T>(priority: Priority, job: (dialect: Dialect) => Promise<T>): Promise<T> {
        this.refuseIfOccupied();
        if (this.status.ability !== 'screen') {
            await this.probe();
        }
        const { ability, dialect, problem } = this.status;
        if (!dialect || ability === 'nothing') {
            throw asError(problem!);
        }
        return this.withShell(priority, () => job(dialect));
    }

    private refuseIfOccupied(): void {
        if (this.status.occupant) {
            throw new DeviceError('shell-in-use', OCCUPIED[this.status.occupant]);
        }
    }

    private minimumPollInterval(): number | undefined {
        const { dialect, occupant, problem } = this.status;
        return !dialect || occupant ? undefined : problem ? RETRY_AFTER_PROBLEM_MS : 0;
    }

    private async poll(): Promise<void> {
        await this.shell.clearRawInput();
        // A device that has stopped answering gets a blank line, so that polls don't pile up in its input.
        if (this.status.dialect && (this.status.ability === 'screen' || await this.prober.greet())) {
            await this.dump(this.status.dialect);
        }
    }

    private async dump(dialect: Dialect): Promise<Answer> {
        const command = dumpCommand(dialect);
        const answer = await this.prober.ask(command);
        if (answer.frame || (answer.droppedFrame && answer.finished)) {
            this.adopt({ ability: 'screen', dialect });
        } else if (!answer.finished) {
            this.adopt({ ...this.prober.silence(), dialect });
        } else if (isUnknownCommand(command, answer.reply)) {
            // Other firmware has been flashed.
            this.adopt(await this.prober.probe());
        } else {
            this.adopt({ ability: 'screen', dialect, problem: dumpFailure(answer) });
        }
        return answer;
    }

    private onLine(line: DeviceLine): void {
        if (line.text === KEY_EMULATOR_STARTED || line.text === KEY_EMULATOR_STOPPED) {
            this.setOccupant(line.text === KEY_EMULATOR_STARTED ? 'key-emulator' : undefined);
        }
        if (line.kind === 'log') {
            this.logGuard.noteLog(line.text);
        }
        if (!this.shell.intercept(line)) {
            this.emit('line', line);
        }
    }

    private onChunk(): void {
        const { prompt, tail } = this.channel.stream;
        const { ability, dialect } = this.status;
        this.update({ prompt: prompt.line, sparingLogs: this.logGuard.backOffMs > 0 });
        if ((ability === 'nothing' || ability === 'output') && !dialect && !this.probing) {
            if (tail.prompted && !this.promptCausedProbe) {
                // The board has booted late. Once is enough: a prompt that takes no commands must not be sent them for ever.
                this.promptCausedProbe = true;
                this.probeInBackground();
            } else {
                this.adopt(this.prober.outputOnly());
            }
        }
        this.emit('chunk');
    }

    private probeInBackground(): void {
        // It fails only when the link ends, which has its own event.
        this.probe().catch(() => undefined);
    }

    private setOccupant(occupant: ShellOccupant | undefined): void {
        this.update({ occupant });
        if (occupant) {
            this.queue.cancelWaiting('key', new DeviceError('shell-in-use', OCCUPIED[occupant]));
        }
    }

    private adopt({ ability, dialect, problem }: Findings): void {
        this.update({ ability, dialect, problem: problem?.message === this.status.problem?.message ? this.status.problem : problem });
    }

    private update(changes: Partial<SessionStatus>): void {
        if (Object.entries(changes).some(([name, value]) => this.status[name as keyof SessionStatus] !== value)) {
            this.status = { ...this.status, ...changes };
            this.emit('status', this.status);
            this.channel.activity.recheck();
        }
    }
}

function asError({ kind, message }: Problem): DeviceError {
    return new DeviceError(kind, message);
}
