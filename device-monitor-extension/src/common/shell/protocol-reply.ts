import { ShellCommand } from './shell-command';

const FAILURE = /^(?:u8g2 (?:dump|snapshot) unavailable:|Invalid (?:key|action):|Failed to inject key input:)/;
const CHATTER = /^(?:Injected: key=|Allowed: |Usage: |Subcommands:$|\s+\S+\s*: )/;

/** An unknown subcommand prints its parent's help, which starts with `WORD - `. */
function saysUnknown(command: ShellCommand, line: string): boolean {
    const word = command.text.split(' ', 1)[0];
    return line.endsWith(': command not found') || line.startsWith(`${word} - `) || line.startsWith(`${word}: `);
}

/** Whether a line answers a poll or key command. Anything else that arrives meanwhile is the device's own output. */
export function isProtocolReply(command: ShellCommand, line: string): boolean {
    return FAILURE.test(line) || CHATTER.test(line) || saysUnknown(command, line);
}

export function isUnknownCommand(command: ShellCommand, reply: readonly string[]): boolean {
    return reply.some(line => saysUnknown(command, line));
}

/** For a user's command, whose own replies may start with its name. */
export const saysNotFound = (command: string, reply: readonly string[]): boolean =>
    reply[0] === `${command.trim().split(' ')[0]}: command not found`;

export const NO_SUCH_COMMAND = 'The device has no such command. "help" lists the ones that it has.';

export function findFailure(reply: readonly string[]): string | undefined {
    return reply.find(line => FAILURE.test(line));
}
