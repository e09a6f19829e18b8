import { RESET_STYLE, StyledText, renderLine, sliceText } from '../text/styled-text';

const ZEPHYR_PROMPT = '\x1b[1;32muart:~$ \x1b[m';
const MAX_PROMPT_LENGTH = 64;
/** The logger ends a colour with `ESC[0m`, so only the shell writes the first form. */
const EVIDENT_PROMPT = /^(?:\x1b\[m)*(\x1b\[[\d;]+m[^\x1b]{0,62}[$#>] \x1b\[m|[\w@.-]{0,32}:~\$ )/;

/** The shell's prompt. Its text and colours can be anything, so it is learned from the stream. */
export class Prompt {
    raw = ZEPHYR_PROMPT;
    line: StyledText = renderLine(ZEPHYR_PROMPT);
    /** False while the prompt is a mere guess. */
    seen = false;

    get width(): number {
        return this.line.text.length;
    }

    learn(raw: string): void {
        const bare = raw.replace(/^(?:\x1b\[0?m)+/, '');
        const line = renderLine(bare);
        if (line.text.trim() !== '' && line.text.length <= MAX_PROMPT_LENGTH) {
            this.raw = bare;
            this.line = line;
            this.seen = true;
        }
    }

    /** Learns from a line that starts with something that can only be a prompt. */
    notice(raw: string): void {
        const evident = raw.includes('$ ') || raw.includes(' \x1b[m') ? EVIDENT_PROMPT.exec(raw)?.[1] : undefined;
        if (evident !== undefined && (evident !== this.raw || !this.seen)) {
            this.learn(evident);
        }
    }

    /** Where the prompt starts in a line, or -1. Past the start it counts only if it is unmistakable. */
    indexIn(raw: string, { text }: StyledText, echo = ''): number {
        const prompt = this.line.text;
        if (text.startsWith(prompt)) {
            return 0;
        }
        if (!this.seen) {
            return -1;
        }
        if (this.line.styled !== undefined) {
            return raw.includes(this.raw) ? text.indexOf(prompt) : -1;
        }
        return echo !== '' && text.endsWith(prompt + echo) ? text.length - prompt.length - echo.length : -1;
    }

    /** What follows the prompt that starts at `index`. */
    textAfter(line: StyledText, index: number): StyledText {
        let end = index + this.width;
        while (line.text.startsWith(this.line.text, end)) {
            end += this.width;
        }
        return sliceText(line, end);
    }
}

/** A command as a terminal shows it. */
export function afterPrompt({ text, styled = text }: StyledText, command: string): StyledText {
    return { text: text + command, styled: styled + RESET_STYLE + command };
}
