/** What a running command can do. */
export interface Console {
    write(text: string): void;
    print(line: string): void;
    error(line: string): void;
    /** Keeps the command running for this long after it returns. */
    sleep(milliseconds: number): void;
    /** Hands every input byte to `handler`, with no echo and no prompt, for as long as it returns true. */
    bypass(handler: (byte: number) => boolean): void;
}

export interface Command {
    readonly name: string;
    readonly help: string;
    readonly subcommands?: readonly Command[];
    /** The least and the most arguments that it takes. None by default. */
    readonly arity?: readonly [number, number];
    readonly run?: (console: Console, args: string[]) => void;
}

/** The deepest command that the first words name, and the words after it. */
export function findCommand(commands: readonly Command[], words: string[], parent?: Command): { command?: Command; args: string[] } {
    const command = commands.find(candidate => candidate.name === words[0]);
    return command ? findCommand(command.subcommands ?? [], words.slice(1), command) : { command: parent, args: words };
}

export function listCommands(commands: readonly Command[], console: Console): void {
    const width = Math.max(...commands.map(command => command.name.length));
    commands.forEach(command => console.print(`  ${command.name.padEnd(width)}  : ${command.help}`));
}

export function execute(line: string, commands: readonly Command[], console: Console): void {
    const quoted = /"([^"]*)"|'([^']*)'/g;
    const strayQuote = /["']/.exec(line.replace(quoted, ''));
    if (strayQuote) {
        console.error(`not terminated: ${strayQuote[0]}`);
        return;
    }
    const words = (line.match(/(?:"[^"]*"|'[^']*'|[^ "'])+/g) ?? []).map(word => word.replace(quoted, '$1$2'));
    const { command, args } = findCommand(commands, words);
    const [least, most] = command?.arity ?? [0, 0];
    if (!command) {
        words.slice(0, 1).forEach(word => console.error(`${word}: command not found`));
    } else if (!command.run || args[0] === '-h' || args[0] === '--help') {
        printHelp(command, console);
    } else if (args.length < least || args.length > most) {
        console.error(`${command.name}: wrong parameter count`);
        printHelp(command, console);
    } else {
        command.run(console, args);
    }
}

/** Reads a whole number from 0 to `max`, or tells the user why it is not one. */
export function parseNumber(word: string, max: number, console: Console): number | undefined {
    if (/^\d+$/.test(word) && Number(word) <= max) {
        return Number(word);
    }
    console.error(`Invalid value: ${word} (0 to ${max})`);
    return undefined;
}

function printHelp(command: Command, console: Console): void {
    console.print(`${command.name} - ${command.help}`);
    if (command.subcommands) {
        console.print('Subcommands:');
        listCommands(command.subcommands, console);
    }
}
