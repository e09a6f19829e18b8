import { Dialect, KEYS, KeyPress, keyCommandLine, keyReply } from './dialect';

/** A Zephyr shell cuts a longer command without a word, and still runs it. */
export const MAX_COMMAND_LENGTH = 255;

export interface ShellCommand {
    readonly text: string;
    /** Only the replies to the user's own commands are shown. */
    readonly role: 'dump' | 'key' | 'user';
    /** The line that Enter will end, where a prompt that is not known yet stands on it. */
    readonly expectedEcho?: string;
    readonly expectedReply?: string;
}

export function dumpCommand(dialect: Dialect): ShellCommand {
    return { text: dialect.dumpCommand, role: 'dump' };
}

export function keyCommand(dialect: Dialect, press: KeyPress): ShellCommand {
    return { text: keyCommandLine(dialect, press), role: 'key', expectedReply: keyReply(press) };
}

/** Every poll and key command of a dialect. Their echoes are known even in saved bytes, which don't say what was sent. */
export function protocolCommands(dialect: Dialect): ShellCommand[] {
    const presses = KEYS.flatMap((key): KeyPress[] => [{ key, length: 'short' }, { key, length: 'long' }]);
    return [dumpCommand(dialect), ...presses.map(press => keyCommand(dialect, press))];
}

export function longCommandWarning(command: string): string | undefined {
    return command.length > MAX_COMMAND_LENGTH
        ? `This command has ${command.length} characters. A Zephyr shell keeps the first ${MAX_COMMAND_LENGTH} and still runs them.`
        : undefined;
}
