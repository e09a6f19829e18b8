import { DeviceError } from '../../common/device-error';
import { takesRawInput } from '../../common/session-status';
import { DeviceLine } from '../../common/shell/device-line';
import { KEY_EMULATOR_STARTED, KEY_EMULATOR_STOPPED } from '../../common/shell/dialect';
import { CTRL_C, CommandLine } from './command-line';
import { CommandQueue, Priority } from './command-queue';
import { DeviceProbe } from './device-probe';
import { SessionState } from './session-state';
import { ShellChannel } from './shell-channel';

/** After this long, a command may be waiting for input, so keystrokes go straight to it. */
const COMMAND_OCCUPIES_AFTER_MS = 750;
const INTERRUPT_PATIENCE_MS = 1000;

export interface UserShellListener {
    onLine(line: DeviceLine): void;
    onCommand(text: string): void;
    /** Keystrokes that were meant for a command and ended up on the device's command line. */
    onTypedAhead(text: string): void;
}

export interface CommandResult {
    readonly reply: string[];
    /** False if it was interrupted or timed out before the prompt came back. */
    readonly finished: boolean;
}

/** The user's side of the shell. It takes whole lines: a half-typed one stays on the host. */
export class UserShell {
    private readonly commandLine: CommandLine;
    private running?: { interruptedAt?: number };

    constructor(
        private readonly channel: ShellChannel,
        private readonly queue: CommandQueue,
        private readonly state: SessionState,
        private readonly prober: DeviceProbe,
        private readonly listener: UserShellListener
    ) {
        this.commandLine = new CommandLine(channel);
    }

    /** `silenceMs` is how long the command may say nothing before it is given up. Commands wait for their turn. */
    async run(text: string, silenceMs = Infinity, onDidStart?: () => void): Promise<CommandResult> {
        if (/\p{Cc}/u.test(text)) {
            throw new DeviceError('bad-request', 'A command is one line, with no tab or control character. Send each line by itself.');
        }
        return this.exclusively('user', async () => {
            if (!this.prober.greeted) {
                await this.prober.greet();
            }
            onDidStart?.();
            this.listener.onCommand(text);
            const result = await this.exchange(text, silenceMs);
            if (!this.state.status.occupant && result.finished) {
                await this.clearRawInput();
            }
            return result;
        });
    }

    /** Lets the device complete a line as if Tab were pressed. */
    complete(line: string): Promise<string> {
        return this.exclusively('user', async () => {
            const { text, printed } = await this.commandLine.takeBack(line + '\t');
            if (printed.length > 0) {
                [this.channel.stream.commandLine(line), ...printed].forEach(shown => this.listener.onLine(shown));
            }
            return text.startsWith(line) ? text : line;
        });
    }

    /** For a device with no shell, and for a command that reads keystrokes. */
    async writeRaw(data: string | Uint8Array): Promise<void> {
        this.state.refuseIfHalted();
        const { ability } = this.state.status;
        this.channel.stream.echo.typing = true;
        return this.channel.write(data, ability === 'screen' || ability === 'shell');
    }

    /** Drops the commands that wait, and sends Ctrl+C. */
    async interrupt(): Promise<void> {
        this.state.refuseIfHalted();
        this.queue.cancelWaiting('user', new DeviceError('cancelled', 'The command was cancelled by Ctrl+C.'));
        if (this.running) {
            this.running.interruptedAt ??= performance.now();
        }
        const atOnce = this.running || takesRawInput(this.state.status);
        await (atOnce ? this.writeRaw(CTRL_C) : this.queue.run('key', () => this.commandLine.sendCtrlC()));
    }

    /** Runs a job while the shell is free and its command line is empty. */
    async exclusively<T>(priority: Priority, job: () => Promise<T>): Promise<T> {
        this.state.refuseIfHalted();
        return this.queue.run(priority, async () => {
            this.state.refuseIfOccupied();
            await this.clearRawInput();
            return job();
        });
    }

    /** Call from a job of the queue, before it writes a command. */
    async clearRawInput(): Promise<void> {
        if (this.channel.stream.echo.typing && !takesRawInput(this.state.status)) {
            const { text } = await this.commandLine.takeBack();
            if (text !== '') {
                this.listener.onTypedAhead(text);
            }
        }
    }

    /** Takes each line from the device, and passes on those that the user should see. */
    receive(line: DeviceLine): void {
        if (line.text === KEY_EMULATOR_STARTED || line.text === KEY_EMULATOR_STOPPED) {
            this.state.update({ occupant: line.text === KEY_EMULATOR_STARTED ? 'key-emulator' : undefined });
        }
        if (!this.commandLine.intercept(line)) {
            this.listener.onLine(line);
        }
    }

    private async exchange(text: string, silenceMs: number): Promise<CommandResult> {
        const { channel } = this;
        const running: { interruptedAt?: number } = this.running = {};
        const gaveUp = (): boolean => performance.now() - (running.interruptedAt ?? Infinity) > INTERRUPT_PATIENCE_MS;
        const occupy = setTimeout(() => this.setCommandOccupies(true), COMMAND_OCCUPIES_AFTER_MS + channel.lineTimeMs(text.length));
        this.listener.onLine(channel.stream.commandLine(text));
        try {
            const patience = { ms: silenceMs, progress: (): number => channel.replyLines };
            const { reply, finished } = await channel.exchange({ text, role: 'user' }, patience, gaveUp);
            if (!finished && gaveUp() && this.state.status.occupant !== 'key-emulator') {
                // Ctrl+C brought no prompt: the device has hung, or its prompt has changed.
                this.prober.probeInBackground();
            }
            return { reply, finished };
        } finally {
            clearTimeout(occupy);
            this.running = undefined;
            this.setCommandOccupies(false);
        }
    }

    private setCommandOccupies(occupies: boolean): void {
        if (this.state.status.occupant !== 'key-emulator') {
            this.state.update({ occupant: occupies ? 'command' : undefined });
        }
    }
}
