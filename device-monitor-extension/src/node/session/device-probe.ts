import { DeviceError, Problem } from '../../common/device-error';
import { Findings } from '../../common/session-status';
import { Dialect, candidateDialects } from '../../common/shell/dialect';
import { findFailure, isUnknownCommand } from '../../common/shell/protocol-reply';
import { ShellCommand, dumpCommand } from '../../common/shell/shell-command';
import { CommandQueue } from './command-queue';
import { SessionState } from './session-state';
import { Answer, ShellChannel } from './shell-channel';

const ANSWER_TIMEOUT_MS = 1000;
const GREETING_TIMEOUT_MS = 250;
/** QEMU takes up to a second to notice that its pty is open, and a board that resets on open takes as long. */
const FIRST_BYTE_TIMEOUT_MS = 1500;
const LATE_ANSWERS_END_MS = 30;
/** Two DUMP lines: at a slow baud rate they take longer than the timeout itself. */
const BYTES_BETWEEN_PROGRESS = 270;
const PROBE_ROUNDS = 2;
/** Ctrl+U empties the line. Ctrl+C would too, but on other firmware it stops the running program. */
const CLEAR_LINE = '\x15';
/** A late answer to an empty line would look like the next command's, on a shell whose echo is off. */
const GREETING = ' ';

/** Asks a device what it offers, with a fixed small number of commands. The findings go into the status. */
export class DeviceProbe {
    /** Whether the command line has been cleared of what an earlier user left on it. */
    greeted = false;
    private probing?: Promise<void>;
    private promptCausedProbe = false;

    constructor(
        private readonly channel: ShellChannel,
        private readonly queue: CommandQueue,
        private readonly state: SessionState,
        private readonly device: string,
        /** The commands that the user set by hand. */
        private customCommands: Partial<Dialect>
    ) { }

    get silence(): Problem {
        const message = `${this.device} is silent. Check that the board is running and not halted, and that this is its shell's port ` +
            'and baud rate.';
        return { kind: 'silent', message };
    }

    probe(): Promise<void> {
        return this.probing ??= this.queue.run('probe', () => this.examine()).finally(() => this.probing = undefined);
    }

    probeInBackground(): void {
        // It fails only when the link ends, which has its own event.
        this.probe().catch(() => undefined);
    }

    setCustomCommands(commands: Partial<Dialect>): void {
        this.customCommands = commands;
        if (this.greeted) {
            // A probe that is under way has the old commands.
            void Promise.allSettled([this.probing]).then(() => this.probeInBackground());
        }
    }

    /** The same as `probe`, from a job of the queue. */
    async examine(): Promise<void> {
        if (this.state.status.ability !== 'plain') {
            await this.channel.activity.waitUntil(() => !this.state.status.halted, { ms: Infinity });
            this.channel.stream.echo.typing = false;
            this.state.adopt(await this.tryDialects());
        }
    }

    /** Call for each chunk: a device that seemed to have no shell may have booted late. */
    reconsider(): void {
        const { ability, dialect } = this.state.status;
        if ((ability !== 'nothing' && ability !== 'output') || dialect || this.probing) {
            return;
        }
        // Once is enough: a prompt that takes no commands must not be sent them for ever.
        if (this.channel.stream.tail.prompted && !this.promptCausedProbe) {
            this.promptCausedProbe = true;
            this.probeInBackground();
        } else if (ability === 'nothing') {
            this.state.adopt(this.noShell());
        }
    }

    /** Sends a poll or a key. Log lines are no progress, so a device that only logs cannot keep this waiting. */
    ask(command: ShellCommand): Promise<Answer> {
        const ms = ANSWER_TIMEOUT_MS + this.channel.lineTimeMs(BYTES_BETWEEN_PROGRESS);
        const { frames } = this.channel.stream;
        return this.channel.exchange(command, { ms, progress: () => frames.open && this.channel.activity.bytesReceived });
    }

    /** Fails at once for a device that says nothing, where a command would wait for its whole timeout. */
    async requireAnswer(): Promise<void> {
        await this.queue.run('probe', () => this.greet());
        if (this.channel.activity.bytesReceived === 0) {
            throw DeviceError.from(this.silence);
        }
    }

    /** Clears the command line and learns the prompt. Returns whether one came. */
    async greet(): Promise<boolean> {
        const { stream, activity } = this.channel;
        let previousTail: string | undefined;
        this.greeted = true;
        for (let attempt = 0; attempt < 2; attempt++) {
            const received = activity.bytesReceived;
            const ms = (received === 0 ? FIRST_BYTE_TIMEOUT_MS : GREETING_TIMEOUT_MS) + this.channel.lineTimeMs(BYTES_BETWEEN_PROGRESS);
            await this.channel.write(CLEAR_LINE);
            const expectedEcho = previousTail === undefined ? '' : stream.tail.content.text;
            const greeting: ShellCommand = { text: GREETING, role: 'dump', expectedEcho };
            await this.channel.exchange(greeting, { ms, progress: () => stream.frames.heldCharacters });
            if (activity.bytesReceived === received) {
                return false;
            }
            if (stream.tail.raw === previousTail && /[\s$#>%:\]]$/.test(stream.tail.content.text)) {
                stream.learnPromptFromTail();
            }
            if (stream.tail.prompted) {
                return true;
            }
            previousTail = stream.tail.raw;
        }
        return false;
    }

    private async tryDialects(): Promise<Findings> {
        const dialects = candidateDialects(this.customCommands);
        let hasShell = await this.greet();
        for (let round = 0; round < PROBE_ROUNDS; round++) {
            let failing: Findings | undefined;
            let certain = true;
            for (const dialect of dialects) {
                const command = dumpCommand(dialect);
                const answer = await this.ask(command);
                if (answer.frame || answer.droppedFrame) {
                    return { ability: 'screen', dialect };
                }
                const unknown = isUnknownCommand(command, answer.reply);
                hasShell ||= unknown || (answer.finished && this.channel.stream.tail.prompted);
                certain &&= unknown;
                failing ??= findFailure(answer.reply) ? { ability: 'screen', dialect, problem: dumpFailure(answer) } : undefined;
            }
            if (failing) {
                return failing;
            }
            if (certain || !hasShell) {
                break;
            }
            await this.channel.activity.quiet(LATE_ANSWERS_END_MS, ANSWER_TIMEOUT_MS);
        }
        return hasShell ? noDumpCommand(dialects) : this.noShell();
    }

    private noShell(): Findings {
        const message = `${this.device} sends data, but no shell answers, so there is no screen or pad. Its output is in the ` +
            'terminal and the log. If that looks garbled, check the baud rate.';
        return this.channel.activity.bytesReceived > 0
            ? { ability: 'output', problem: { kind: 'no-shell', message } }
            : { ability: 'nothing', problem: this.silence };
    }
}

function noDumpCommand(dialects: readonly Dialect[]): Findings {
    const tried = dialects.map(dialect => `"${dialect.dumpCommand}"`).join(' or ');
    const message = `This firmware has a shell, but sends no screen for ${tried}. The terminal and the log work. ` +
        'If its dump command has another name, set that.';
    return { ability: 'shell', problem: { kind: 'no-dump-command', message } };
}

export function dumpFailure({ reply }: Answer): Problem {
    const failure = findFailure(reply);
    const message = failure
        ? `The firmware cannot send its screen: "${failure}". Check that its display has started.`
        : 'The firmware answered the dump command with no screen. It may be out of heap memory.';
    return { kind: 'dump-failed', message };
}
