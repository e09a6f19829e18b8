import { Command, Console, listCommands } from './command';
import { CLEAR_SCREEN } from './vt100';

/** Adds the shell's own commands and sorts the lot, as `help` and Tab list them. */
export function withBuiltInCommands(commands: readonly Command[]): readonly Command[] {
    const help = (console: Console): void => {
        console.print('Tab completes a command, and -h after one explains it.');
        console.print('');
        console.print('Available commands:');
        listCommands(all, console);
    };
    const all: Command[] = [
        ...commands,
        { name: 'clear', help: 'Clear the terminal', run: console => console.write(CLEAR_SCREEN) },
        { name: 'echo', help: 'Print the arguments', arity: [0, Infinity], run: (console, words) => console.print(words.join(' ')) },
        { name: 'help', help: 'List the commands', run: help }
    ];
    return all.sort((a, b) => a.name < b.name ? -1 : 1);
}
