import { longCommandWarning } from '../shell/shell-command';
import { CommandHistory } from './command-history';
import { EMPTY_LINE, InputLine, applyKeystroke, textOf } from './input-line';
import { splitKeystrokes } from './keystrokes';

export interface LineHandler {
    submit(command: string): void;
    /** Resolves to the text with its completion. */
    complete(text: string): Promise<string>;
    warn(message: string): void;
    onDidChange(): void;
}

/** Turns keystrokes into whole commands. The line stays on the host until Enter, so that nothing else can land on it. */
export class LineDiscipline {
    line: InputLine = EMPTY_LINE;
    private waiting: string[] = [];
    private completion?: Promise<string>;
    /** A line that is too long for the device, and the rest of the paste that held it. */
    private warned?: { command: string; following: string[] };

    constructor(private readonly history: CommandHistory, private readonly handler: LineHandler) { }

    type(data: string): void {
        this.waiting = this.waiting.concat(splitKeystrokes(data));
        this.work();
    }

    reset(): void {
        this.line = EMPTY_LINE;
        this.waiting = [];
        this.completion = this.warned = undefined;
        this.history.rewind();
    }

    private work(): void {
        while (this.waiting.length > 0 && !this.completion) {
            const keystroke = this.waiting.shift()!;
            if (keystroke === '\r') {
                this.enter();
            } else if (keystroke === '\t') {
                void this.complete();
            } else {
                this.line = applyKeystroke(this.line, keystroke, this.history);
            }
        }
        this.handler.onDidChange();
    }

    private enter(): void {
        const command = textOf(this.line);
        const warning = longCommandWarning(command);
        const following = this.warned?.following ?? [];
        if (warning && this.warned?.command !== command) {
            this.warned = { command, following: following.concat(this.waiting.splice(0)) };
            this.handler.warn(`${warning} Press Enter to send it anyway, or Ctrl+C to drop it.`);
            return;
        }
        this.waiting = following.concat(this.waiting);
        this.warned = undefined;
        this.line = EMPTY_LINE;
        this.history.add(command);
        this.handler.submit(command);
    }

    private async complete(): Promise<void> {
        const completion = this.completion = this.handler.complete(this.line.before);
        const before = await completion;
        if (this.completion === completion) {
            this.completion = undefined;
            this.line = { ...this.line, before };
            this.work();
        }
    }
}
