import { Problem } from '../../common/device-error';
import { DeviceAbility } from '../../common/session-status';
import { Dialect } from '../../common/shell/dialect';
import { findFailure, isUnknownCommand } from '../../common/shell/protocol-reply';
import { ShellCommand, dumpCommand } from '../../common/shell/shell-command';
import { Answer, ShellChannel } from './shell-channel';

const ANSWER_TIMEOUT_MS = 1000;
const GREETING_TIMEOUT_MS = 250;
/** Two DUMP lines: at a slow baud rate they take longer than the timeout itself. */
const BYTES_BETWEEN_PROGRESS = 270;
const PROBE_ROUNDS = 2;
/** Ctrl+U empties the line. Ctrl+C would too, but on other firmware it stops the running program. */
const CLEAR_LINE = '\x15';

export interface Findings {
    readonly ability: DeviceAbility;
    readonly dialect?: Dialect;
    readonly problem?: Problem;
}

/** Asks a device what it offers, with a fixed small number of commands. */
export class DeviceProbe {
    constructor(private readonly channel: ShellChannel, private readonly device: string, private readonly dialects: Dialect[]) { }

    /** Sends a poll or a key. Log lines are no progress, so a device that only logs cannot keep this waiting. */
    ask(command: ShellCommand): Promise<Answer> {
        const ms = ANSWER_TIMEOUT_MS + this.channel.lineTimeMs(BYTES_BETWEEN_PROGRESS);
        const { frames } = this.channel.stream;
        return this.channel.exchange(command, { ms, progress: () => frames.open && this.channel.activity.bytesReceived });
    }

    /** Clears what an earlier user left on the command line, and learns the prompt. Returns whether one came. */
    async greet(): Promise<boolean> {
        const { stream, activity } = this.channel;
        let previousTail: string | undefined;
        for (let attempt = 0; attempt < 2; attempt++) {
            const blankLine: ShellCommand = { text: '', role: 'dump' };
            await this.channel.write(CLEAR_LINE);
            const ms = GREETING_TIMEOUT_MS + this.channel.lineTimeMs(BYTES_BETWEEN_PROGRESS);
            const received = activity.bytesReceived;
            await this.channel.exchange(blankLine, { ms, progress: () => stream.frames.heldCharacters });
            if (stream.tail.raw === previousTail && activity.bytesReceived > received && /[\s$#>%:\]]$/.test(stream.tail.content.text)) {
                stream.learnPromptFromTail();
            }
            if (stream.tail.prompted && activity.bytesReceived > received) {
                return true;
            }
            previousTail = stream.tail.raw;
        }
        return false;
    }

    async probe(): Promise<Findings> {
        let hasShell = await this.greet();
        for (let round = 0; round < PROBE_ROUNDS; round++) {
            let failing: Findings | undefined;
            let certain = true;
            for (const dialect of this.dialects) {
                const command = dumpCommand(dialect);
                const answer = await this.ask(command);
                if (answer.frame || answer.droppedFrame) {
                    return { ability: 'screen', dialect };
                }
                const unknown = isUnknownCommand(command, answer.reply);
                hasShell ||= unknown;
                certain &&= unknown;
                failing ??= findFailure(answer.reply) ? { ability: 'screen', dialect, problem: dumpFailure(answer) } : undefined;
            }
            if (failing) {
                return failing;
            }
            if (certain || !hasShell) {
                break;
            }
        }
        return hasShell ? this.noDumpCommand() : this.noShell();
    }

    silence(): Findings {
        const message = `${this.device} is silent. Check that the board is running and not halted, and that this is its shell's port ` +
            'and baud rate.';
        return { ability: 'nothing', problem: { kind: 'silent', message } };
    }

    outputOnly(): Findings {
        const message = `${this.device} sends data, but no shell answers, so there is no screen or pad. Its output is in the ` +
            'terminal and the log. If that looks garbled, check the baud rate.';
        return { ability: 'output', problem: { kind: 'no-shell', message } };
    }

    private noShell(): Findings {
        return this.channel.activity.bytesReceived > 0 ? this.outputOnly() : this.silence();
    }

    private noDumpCommand(): Findings {
        const tried = this.dialects.map(dialect => `"${dialect.dumpCommand}"`).join(' or ');
        const message = `This firmware has a shell, but sends no screen for ${tried}. The terminal and the log work. ` +
            'If its dump command has another name, set that.';
        return { ability: 'shell', problem: { kind: 'no-dump-command', message } };
    }
}

export function dumpFailure({ reply }: Answer): Problem {
    const failure = findFailure(reply);
    const message = failure
        ? `The firmware cannot send its screen: "${failure}". Check that its display has started.`
        : 'The firmware answered the dump command with no screen. It may be out of heap memory.';
    return { kind: 'dump-failed', message };
}
