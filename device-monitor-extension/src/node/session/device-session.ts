import { EventEmitter } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { Problem } from '../../common/device-error';
import { Frame } from '../../common/screen/frame';
import { SessionStatus, takesRawInput } from '../../common/session-status';
import { DeviceLine } from '../../common/shell/device-line';
import { Dialect, KeyPress } from '../../common/shell/dialect';
import { NoiseMeter } from '../../common/text/noise-meter';
import { StyledText } from '../../common/text/styled-text';
import { LinkOptions } from '../link/link';
import { CommandQueue } from './command-queue';
import { DeviceProbe } from './device-probe';
import { DeviceScreen } from './device-screen';
import { LineControls } from './line-controls';
import { LogGuard } from './log-guard';
import { ScreenPoller } from './screen-poller';
import { SessionState } from './session-state';
import { ShellChannel } from './shell-channel';
import { UserShell } from './user-shell';

export type SessionOptions = LinkOptions & Partial<Dialect> & { readonly plain?: boolean };

interface SessionEvents {
    line: [DeviceLine];
    frame: [Frame];
    droppedFrame: [reason: string];
    /** A chunk has been taken in, and every event that it caused has been sent. Its bytes last only for this event. */
    chunk: [Uint8Array];
    status: [SessionStatus];
    typedAhead: [string];
    /** As it is sent. */
    key: [KeyPress];
    command: [string];
    lost: [Problem];
}

/** One connection to a device, with its parts wired together. It sends nothing until it is asked for something. */
export class DeviceSession extends EventEmitter<SessionEvents> {
    readonly prober: DeviceProbe;
    readonly shell: UserShell;
    readonly screen: DeviceScreen;
    readonly poller: ScreenPoller;
    readonly controls: LineControls;
    private readonly channel: ShellChannel;
    private readonly queue = new CommandQueue();
    private readonly state: SessionState;
    private readonly logGuard: LogGuard;
    private readonly noise = new NoiseMeter();

    constructor(options: SessionOptions) {
        super();
        this.channel = new ShellChannel(options, {
            onLine: line => this.onLine(line),
            onFrame: frame => this.emit('frame', frame),
            onDroppedFrame: reason => {
                this.emit('droppedFrame', reason);
                this.state.update({ droppedFrames: this.status.droppedFrames + 1 });
            },
            onChunk: chunk => this.onChunk(chunk),
            onLost: error => this.emit('lost', error.problem)
        });
        const { plain, dtr = true, rts = true } = options;
        this.state = new SessionState({
            ability: plain ? 'plain' : 'unknown',
            prompt: this.channel.stream.prompt.line,
            signals: { dtr, rts },
            droppedFrames: 0,
            sparingLogs: false,
            garbled: false
        }, () => this.onStatus());
        this.controls = new LineControls(this.channel, this.state, options.device);
        this.prober = new DeviceProbe(this.channel, this.queue, this.state, options.device, options);
        this.shell = new UserShell(this.channel, this.queue, this.state, this.prober, {
            onLine: line => this.emit('line', line),
            onCommand: text => this.emit('command', text),
            onTypedAhead: text => this.emit('typedAhead', text)
        });
        this.screen = new DeviceScreen(this.state, this.prober, this.shell, press => this.emit('key', press));
        this.logGuard = new LogGuard(this.channel);
        this.poller = new ScreenPoller(this.screen, this.queue, this.channel.activity, this.logGuard);
    }

    get status(): SessionStatus {
        return this.state.status;
    }

    /** Output that has no line end yet, such as progress dots or a question. */
    get unfinishedLine(): StyledText {
        const { tail, frames, echo, running } = this.channel.stream;
        const isProtocol = frames.open || echo.next !== undefined || (running !== undefined && running.role !== 'user');
        const isPrompt = tail.prompted ? echo.typing : this.status.prompt.text.startsWith(tail.content.text);
        return isProtocol || (isPrompt && !takesRawInput(this.status)) ? { text: '' } : tail.content;
    }

    async open(): Promise<void> {
        await this.channel.open();
        void this.poller.run();
    }

    setHalted(halted: boolean): void {
        if (halted !== (this.status.halted ?? false)) {
            this.channel.freeze(halted);
            this.state.update({ halted });
        }
    }

    /** Stops the poll, and lets a frame that is on its way arrive with the log lines that it holds back. */
    async finishPolling(limitMs: number): Promise<void> {
        this.poller.setInterval(undefined);
        await Promise.race([this.queue.whenIdle(), setTimeout(limitMs, undefined, { ref: false })]);
    }

    close(): Promise<void> {
        return this.channel.close();
    }

    private onLine(line: DeviceLine): void {
        if (line.kind === 'log') {
            this.logGuard.noteLog(line.text);
        }
        this.shell.receive(line);
    }

    private onChunk(chunk: Uint8Array): void {
        this.noise.push(chunk, this.channel.activity.lastByteAt);
        this.state.update({ prompt: this.channel.stream.prompt.line, sparingLogs: this.logGuard.backOffMs > 0,
            garbled: this.noise.garbled });
        this.prober.reconsider();
        this.emit('chunk', chunk);
    }

    private onStatus(): void {
        const { refusal } = this.state;
        if (refusal) {
            this.queue.cancelWaiting('key', refusal);
        }
        if (refusal?.kind === 'halted') {
            this.queue.cancelWaiting('user', refusal);
        }
        this.emit('status', this.status);
        this.channel.activity.recheck();
    }
}
