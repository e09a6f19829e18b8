import { Prompt } from './prompt';
import { endOfLastErase } from './prompt-erase';

/** How many log lines in a row may stand between the two halves of a cut text. */
const MAX_HELD_LINES = 8;

interface Suspect {
    readonly line: string;
    /** Where in the line the expected text would start. */
    readonly start: number;
    readonly candidates: readonly string[];
    readonly following: string[];
}

/**
 * A `printk` can land inside the prompt, an escape sequence or an echo. A line that starts like one of the expected
 * texts is held until it is known whether the rest of that text follows; if so, the log and the text are separated.
 */
export class CutMender {
    private suspect?: Suspect;
    /** The first half of a mended text, whose second half starts the line that is now arriving. */
    private carry = '';

    /** An expected text ends in `\n` if it is a whole line. */
    constructor(
        private readonly prompt: Prompt,
        private readonly expectedTexts: (firstCharacter: string) => readonly string[] | undefined,
        private readonly onLine: (line: string) => void
    ) { }

    push(line: string): void {
        if (this.suspect) {
            this.decide(line + '\n');
        }
        const whole = this.carry + line;
        this.carry = '';
        if (!this.suspect) {
            this.inspect(whole);
        } else if (this.suspect.following.push(whole) >= MAX_HELD_LINES) {
            this.release();
        }
    }

    /** Decides what the unfinished line allows to decide, and returns that line, mended. */
    peek(tail: string): string {
        this.decide(tail);
        return this.carry + tail;
    }

    flush(): void {
        while (this.suspect) {
            this.release();
        }
    }

    private inspect(line: string): void {
        let start = 0;
        if (line.includes('\x1b') || line.startsWith(this.prompt.raw)) {
            start = endOfLastErase(line);
            const promptAt = line.indexOf(this.prompt.raw, start);
            start = promptAt < 0 ? start : promptAt + this.prompt.raw.length;
        }
        const expected = this.expectedTexts(line.charAt(start));
        const text = expected && line.slice(start);
        if (!expected || !text || expected.some(candidate => candidate.startsWith(text))) {
            this.onLine(line);
        } else {
            this.suspect = { line, start, candidates: expected, following: [] };
        }
    }

    private decide(next: string): void {
        while (this.suspect && this.carry === '' && !this.mend(this.suspect, next) && this.provesUncut(next)) {
            this.release();
        }
    }

    private provesUncut(next: string): boolean {
        return next.includes(this.prompt.raw);
    }

    private mend({ line, start, candidates, following }: Suspect, next: string): boolean {
        for (const expected of candidates) {
            for (let cut = commonLength(expected, line, start); cut > 0; cut--) {
                if (cut < expected.length && next.startsWith(expected.slice(cut))) {
                    this.suspect = undefined;
                    [line.slice(start + cut), ...following].forEach(log => this.onLine(log));
                    this.carry = line.slice(0, start + cut);
                    return true;
                }
            }
        }
        return false;
    }

    private release(): void {
        const { line, following } = this.suspect!;
        this.suspect = undefined;
        this.onLine(line);
        following.forEach(next => this.push(next));
    }
}

function commonLength(expected: string, line: string, start: number): number {
    let length = 0;
    while (length < expected.length && expected[length] === line[start + length]) {
        length++;
    }
    return length;
}
