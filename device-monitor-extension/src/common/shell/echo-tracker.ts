import { MAX_COMMAND_LENGTH, ShellCommand } from './shell-command';

/** No terminal is narrower, so a shorter line that starts like a command is not its wrapped echo. */
const MIN_WRAP_COLUMN = 40;
const ZEPHYR_WRAP_COLUMN = 80;
const MAX_UNANSWERED = 64;

export type EchoMatch = ShellCommand | 'wrapped' | undefined;

/** Tells the echo of a command from output that merely stands after the prompt. */
export class EchoTracker {
    /** The rows of an echo that the shell has wrapped and not yet finished. */
    wrapped = '';
    /** True while keystrokes go to the device as they are, so that nobody knows the command in advance. */
    typing = false;
    private sent: ShellCommand[] = [];
    /** The last command came back as text, so a bare line end is not the next one's echo. */
    private echoIsOn = false;

    constructor(private readonly protocolCommands: ReadonlyMap<string, ShellCommand>) { }

    get next(): ShellCommand | undefined {
        return this.sent[0];
    }

    expect(command: ShellCommand): void {
        this.sent = [...this.sent.slice(1 - MAX_UNANSWERED), command];
    }

    forget(): void {
        this.echoIsOn &&= this.sent.length === 0;
        this.sent = [];
        this.wrapped = '';
    }

    couldStartEcho(text: string): boolean {
        return this.typing || [...this.sent, ...this.protocolCommands.values()].some(command => command.text.startsWith(text));
    }

    match(row: string, prompted: boolean, promptWidth: number): EchoMatch {
        const text = this.wrapped + row;
        const command = this.next;
        if (command && isEchoOf(command, text, prompted && (!this.echoIsOn || command.text.trim() === ''))) {
            this.echoIsOn ||= text.trim() !== '' && command.text.trim() !== '';
            this.wrapped = '';
            return this.sent.shift();
        }
        const columns = promptWidth + text.length;
        const continuesCommand = command !== undefined && columns >= MIN_WRAP_COLUMN && command.text.startsWith(text);
        const continuesTyping = this.typing && (prompted || this.wrapped !== '') && columns % ZEPHYR_WRAP_COLUMN === 0;
        if (row !== '' && (continuesCommand || continuesTyping)) {
            this.wrapped = text;
            return 'wrapped';
        }
        return row.length < MIN_WRAP_COLUMN ? this.protocolCommands.get(row.trimEnd()) : undefined;
    }
}

function isEchoOf({ text: command, expectedEcho }: ShellCommand, text: string, mayBeBlank: boolean): boolean {
    if (text.trimEnd() === expectedEcho?.trimEnd()) {
        return true;
    }
    if (text === '') {
        // With its echo off, the shell answers Enter with a bare line end.
        return mayBeBlank;
    }
    const kept = command.replace(/[^ -~]/g, '').slice(0, MAX_COMMAND_LENGTH);
    return text.trim() === command.trim() || text.trim() === kept.trim();
}
