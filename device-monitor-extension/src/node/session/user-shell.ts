import { DeviceError } from '../../common/device-error';
import { isFromLogger } from '../../common/log/log-line';
import { DeviceLine } from '../../common/shell/device-line';
import { ShellCommand } from '../../common/shell/shell-command';
import { CommandQueue } from './command-queue';
import { ShellChannel } from './shell-channel';

const CTRL_C = '\x03';
/** After this long, a command may be waiting for input, so keystrokes go straight to it. */
const COMMAND_OCCUPIES_AFTER_MS = 750;
const INTERRUPT_PATIENCE_MS = 1000;
const TYPING_SETTLES_MS = 60;
const MAX_SETTLING_MS = 1000;

export interface UserShellListener {
    onLine(line: DeviceLine): void;
    onOccupied(occupied: boolean): void;
    /** Keystrokes that were meant for a command and ended up on the device's command line. */
    onTypedAhead(text: string): void;
    /** Ctrl+C brought no prompt: the device has hung, or its prompt has changed. */
    onLostPrompt(): void;
}

export interface CommandResult {
    readonly reply: string[];
    /** False if it was interrupted or timed out before the prompt came back. */
    readonly finished: boolean;
}

/**
 * The user's side of the shell. A half-typed line stays on the host, and whatever reaches the device's command line is
 * taken back before the next job, so a poll or a key never lands on it.
 */
export class UserShell {
    private completions?: DeviceLine[];
    private interruptedAt?: number;

    constructor(
        private readonly channel: ShellChannel,
        private readonly queue: CommandQueue,
        private readonly listener: UserShellListener
    ) { }

    /** Call from a job of the queue. `silenceMs` is how long the command may say nothing. */
    async run(text: string, silenceMs: number): Promise<CommandResult> {
        const command: ShellCommand = { text, role: 'user' };
        const { stream } = this.channel;
        this.interruptedAt = undefined;
        this.listener.onLine(stream.commandLine(text));
        const occupy = setTimeout(() => this.listener.onOccupied(true), COMMAND_OCCUPIES_AFTER_MS + this.channel.lineTimeMs(text.length));
        const gaveUp = (): boolean => performance.now() - (this.interruptedAt ?? Infinity) > INTERRUPT_PATIENCE_MS;
        try {
            const progress = (): number => this.channel.replyLines;
            const { reply, finished } = await this.channel.exchange(command, { ms: silenceMs, progress }, gaveUp);
            if (!finished && gaveUp()) {
                this.listener.onLostPrompt();
            }
            return { reply, finished };
        } finally {
            clearTimeout(occupy);
            this.listener.onOccupied(false);
        }
    }

    /** Lets the device complete a line as if Tab were pressed. Call from a job of the queue. */
    async complete(line: string): Promise<string> {
        const { stream } = this.channel;
        const completions: DeviceLine[] = this.completions = [];
        stream.echo.typing = true;
        try {
            await this.channel.write(line + '\t');
            const completed = await this.takeBackLine();
            if (completions.length > 0) {
                [stream.commandLine(line), ...completions].forEach(shown => this.listener.onLine(shown));
            }
            return completed.startsWith(line) ? completed : line;
        } finally {
            this.completions = undefined;
        }
    }

    /** Returns true for a line that belongs to a completion or to taking a line back, and must not be shown as it is. */
    intercept(line: DeviceLine): boolean {
        if (!this.completions || isFromLogger(line.text)) {
            return false;
        }
        if (line.kind !== 'typing' && line.text !== '') {
            this.completions.push({ ...line, kind: 'typing' });
        }
        return true;
    }

    async writeRaw(text: string): Promise<void> {
        this.channel.stream.echo.typing = true;
        await this.channel.write(text);
    }

    /** Call from a job of the queue, before it writes a command. */
    async clearRawInput(): Promise<void> {
        if (this.channel.stream.echo.typing) {
            await this.channel.activity.quiet(TYPING_SETTLES_MS, MAX_SETTLING_MS);
            this.completions = [];
            const typed = await this.takeBackLine().finally(() => this.completions = undefined);
            if (typed !== '') {
                this.listener.onTypedAhead(typed);
            }
        }
    }

    /** Drops the commands that wait, and sends Ctrl+C. */
    async interrupt(commandRuns: boolean): Promise<void> {
        this.queue.cancelWaiting('user', new DeviceError('shell-in-use', 'The command was cancelled by Ctrl+C.'));
        if (commandRuns) {
            this.interruptedAt ??= performance.now();
            await this.writeRaw(CTRL_C);
        } else {
            await this.queue.run('key', () => this.sendCtrlC());
        }
    }

    private async takeBackLine(): Promise<string> {
        const { stream, activity } = this.channel;
        try {
            await this.settle();
            const line = this.channel.inputLine;
            if (line !== '' || !stream.tail.prompted) {
                await this.sendCtrlC();
            }
            if (this.channel.inputLine !== '') {
                // A shell built without meta keys ignores Ctrl+C.
                await this.channel.write('\b'.repeat(this.channel.inputLine.length));
                await activity.quiet(TYPING_SETTLES_MS, MAX_SETTLING_MS);
            }
            return line;
        } finally {
            stream.echo.typing = false;
            stream.abandonCommand();
        }
    }

    /** Waits until the command line stands still. Logs may go on meanwhile, and the shell draws the line again after each. */
    private async settle(): Promise<void> {
        const { stream, activity } = this.channel;
        const ms = TYPING_SETTLES_MS + this.channel.lineTimeMs(160);
        let longest = 0;
        const progress = (): number => (longest = Math.max(longest, this.channel.inputLine.length)) + (this.completions?.length ?? 0);
        await activity.waitUntil(() => false, { ms, progress, limitMs: MAX_SETTLING_MS });
        await activity.waitUntil(() => stream.tail.prompted && this.channel.inputLine.length >= longest, { ms });
    }

    private async sendCtrlC(): Promise<void> {
        const { stream, activity } = this.channel;
        const received = activity.bytesReceived;
        await this.channel.write(CTRL_C);
        const atFreshPrompt = (): boolean => activity.bytesReceived > received && stream.tail.prompted && this.channel.inputLine === '';
        await activity.waitUntil(atFreshPrompt, { ms: INTERRUPT_PATIENCE_MS / 4 + this.channel.lineTimeMs(160) });
    }
}
