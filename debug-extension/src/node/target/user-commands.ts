import { Gdb, GdbError } from '../gdb/gdb';
import { Reporter } from '../reporter';

const CONTINUE = /^(c|cont|continue|-exec-continue) *&?$/;
/** These go on to read lines up to `end`, and would swallow whatever the debugger says next. */
const READS_MORE_LINES =
    /^((comm\w*|define?|doc\w*|if|while|actions|explore)\b|(py|pyt\w*|pi|python-interactive|gu\w*|gr|compile( code)?)$)/;

export function refuseUnfinished(command: string): void {
    if (READS_MORE_LINES.test(command)) {
        throw new Error(`"${command}" takes several lines. Put it in a file, and run "source FILE".`);
    }
}

/**
 * Runs a list from the configuration. A `continue` at its end is held back, so that breakpoints can be set first.
 * Resolves to whether there was one.
 */
export async function runUserCommands(gdb: Gdb, reporter: Reporter, list: readonly string[] = []): Promise<boolean> {
    const commands = list.flatMap(entry => entry.split(/[\r\n]+/)).map(line => line.trim()).filter(line => line && !line.startsWith('#'));
    const continues = CONTINUE.test(commands.at(-1) ?? '');
    for (const command of continues ? commands.slice(0, -1) : commands) {
        refuseUnfinished(command);
        try {
            reporter.print(command.startsWith('-') ? await gdb.command(command).then(() => '') : await gdb.console(command));
        } catch (error) {
            throw error instanceof GdbError
                ? new Error(`The command "${command}" in launch.json failed: ${`${error.output}${error.message}`.trim()}`)
                : error;
        }
    }
    return continues;
}
