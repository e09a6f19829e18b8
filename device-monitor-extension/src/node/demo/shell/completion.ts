import { Command, findCommand } from './command';
import { CommandLine } from './command-line';
import { COLUMNS, CYAN, NEWLINE, RESET, moveRight } from './vt100';

const INDENT = '  ';

/** Tab: finishes the word before the cursor, or lists what it could become and adds what those have in common. */
export function complete(line: CommandLine, commands: readonly Command[], write: (text: string) => void): void {
    const parents = line.text.slice(0, line.cursor).trimStart().split(/ +/);
    const prefix = parents.pop() ?? '';
    const { command, args } = findCommand(commands, parents);
    const siblings = args.length > 0 ? [] : command ? command.subcommands ?? [] : commands;
    const names = siblings.map(sibling => sibling.name).filter(name => name.startsWith(prefix));
    if (names.length === 0) {
        return;
    }
    if (names.length > 1) {
        write(columns(names));
        line.show();
    }
    line.insert(commonStart(names).slice(prefix.length));
    if (names.length === 1 && line.text[line.cursor] === ' ') {
        line.moveTo(line.cursor + 1);
    } else if (names.length === 1) {
        line.insert(' ');
    }
}

function columns(names: string[]): string {
    const width = Math.max(...names.map(name => name.length)) + INDENT.length;
    const perRow = Math.floor((COLUMNS - INDENT.length) / width);
    return names
        .map((name, index) => CYAN + (index % perRow === 0 ? NEWLINE + INDENT : '') + name + RESET + moveRight(width - name.length))
        .join('') + NEWLINE;
}

function commonStart(names: string[]): string {
    let start = names[0];
    while (!names.every(name => name.startsWith(start))) {
        start = start.slice(0, -1);
    }
    return start;
}
