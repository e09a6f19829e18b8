import { RESET_STYLE } from '../text/styled-text';
import { Prompt } from './prompt';
import { eraseSequence } from './prompt-erase';
import { ShellCommand } from './shell-command';

/** What the shell may be about to write, by first character. Whole lines end in `\n`. */
export class ExpectedTexts {
    private byFirstCharacter = new Map<string, string[]>();
    private builtFor: { prompt?: string; sent?: ShellCommand; running?: ShellCommand } = {};

    constructor(private readonly prompt: Prompt, private readonly protocolCommands: readonly ShellCommand[]) { }

    startingWith(character: string, sent?: ShellCommand, running?: ShellCommand): readonly string[] | undefined {
        const prompt = this.prompt.seen ? this.prompt.raw : '';
        if (this.builtFor.prompt !== prompt || this.builtFor.sent !== sent || this.builtFor.running !== running) {
            this.builtFor = { prompt, sent, running };
            this.build(sent, running);
        }
        return this.byFirstCharacter.get(character);
    }

    private build(sent?: ShellCommand, running?: ShellCommand): void {
        const echoes = sent ? [sent] : this.prompt.seen ? this.protocolCommands : [];
        const lines = [...echoes.map(command => command.text), ...running?.expectedReply ? [running.expectedReply] : []];
        const texts = [this.prompt.raw, RESET_STYLE + this.prompt.raw, eraseSequence(this.prompt), ...lines.map(line => line + '\n')];
        this.byFirstCharacter = new Map();
        for (const text of texts) {
            this.byFirstCharacter.set(text[0], [...this.byFirstCharacter.get(text[0]) ?? [], text]);
        }
    }
}
