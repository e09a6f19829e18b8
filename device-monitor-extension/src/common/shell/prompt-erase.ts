import { renderLine } from '../text/styled-text';
import { Prompt } from './prompt';

const ERASE_BELOW = '\x1b[J';
const CURSOR_MOVES = /(?:\x1b\[\d{1,4}[ABD]){1,4}$/;
const MAX_MOVES_LENGTH = 28;

export interface ErasedLine {
    /** What the line holds after its last erase. */
    readonly rest: string;
    readonly erased: boolean;
    /** Output with no line end that the shell did not know it was erasing. */
    readonly victims: readonly string[];
}

export function eraseSequence(prompt: Prompt): string {
    return `\x1b[${prompt.width}D${ERASE_BELOW}`;
}

export function endOfLastErase(raw: string): number {
    const index = raw.lastIndexOf(ERASE_BELOW);
    return index < 0 ? 0 : index + ERASE_BELOW.length;
}

/**
 * Before a log line the shell erases its prompt and any half-typed command. An interrupt can make it miscount by a
 * character, so an erase that reaches into the prompt takes the whole line. An erase that stays behind it is an edit.
 */
export function applyPromptErases(raw: string, prompt: Prompt): ErasedLine {
    const victims: string[] = [];
    let start = 0;
    for (let index = raw.indexOf(ERASE_BELOW); index >= 0; index = raw.indexOf(ERASE_BELOW, index + 1)) {
        const moves = CURSOR_MOVES.exec(raw.slice(Math.max(start, index - MAX_MOVES_LENGTH), index))?.[0] ?? '';
        const before = raw.slice(start, index - moves.length);
        const back = Number(/(\d+)D/.exec(moves)?.[1] ?? 0);
        if (before === prompt.raw && back > 0) {
            prompt.seen = true;
        } else if (isEdit(before, moves, back, prompt)) {
            continue;
        } else {
            const victim = examineErased(before, back, prompt);
            victims.push(...victim === '' ? [] : [victim]);
        }
        start = index + ERASE_BELOW.length;
    }
    return { rest: raw.slice(start), erased: start > 0, victims };
}

/** A command line is short, and a limit keeps a flood of edits from being rendered again and again. */
const MAX_EDITED_LENGTH = 2048;

function isEdit(before: string, moves: string, back: number, prompt: Prompt): boolean {
    if (moves.includes('A') || back === prompt.width || before.length > MAX_EDITED_LENGTH) {
        return false;
    }
    const { text } = renderLine(before);
    return text.startsWith(prompt.line.text) ? text.length - back >= prompt.width : back > 0 && text.length > back;
}

function examineErased(before: string, back: number, prompt: Prompt): string {
    prompt.notice(before);
    const { text } = renderLine(before);
    const prompted = text.startsWith(prompt.line.text);
    if (!prompted && text.length === back && (!prompt.seen || /[$#>:] ?$/.test(text))) {
        prompt.learn(before);
        return '';
    }
    return back === prompt.width ? text.slice(prompted ? prompt.width : 0) : '';
}
