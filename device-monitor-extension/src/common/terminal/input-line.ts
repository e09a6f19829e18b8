import { CommandHistory } from './command-history';
import { isPrintable } from './keystrokes';

/** The line being typed, as the text on each side of the cursor. */
export interface InputLine {
    readonly before: string;
    readonly after: string;
}

export const EMPTY_LINE: InputLine = { before: '', after: '' };

export function textOf({ before, after }: InputLine): string {
    return before + after;
}

type Edit = (line: InputLine, history: CommandHistory) => InputLine;

const LAST_CHARACTER = /.$/u;
const FIRST_CHARACTER = /^./u;
const LAST_WORD = /(?<=^|\s)\S*\s*$/;
const FIRST_WORD = /^\s*\S*/;
const ALL = /.*/;

const eraseLeft = (span: RegExp): Edit => ({ before, after }) => ({ before: before.replace(span, ''), after });
const eraseRight = (span: RegExp): Edit => ({ before, after }) => ({ before, after: after.replace(span, '') });
const moveLeft = (span: RegExp): Edit => ({ before, after }) =>
    ({ before: before.replace(span, ''), after: (span.exec(before)?.[0] ?? '') + after });
const moveRight = (span: RegExp): Edit => ({ before, after }) =>
    ({ before: before + (span.exec(after)?.[0] ?? ''), after: after.replace(span, '') });
const recall = (direction: 1 | -1): Edit => (line, history) => ({ before: history.step(direction, textOf(line)), after: '' });

/** The keys of a Zephyr shell, in which Ctrl+U empties the whole line. */
const BINDINGS: readonly [keystrokes: string[], Edit][] = [
    [['\x7f', '\b'], eraseLeft(LAST_CHARACTER)],
    [['\x1b[3~', '\x04'], eraseRight(FIRST_CHARACTER)],
    [['\x17', '\x1b\x7f'], eraseLeft(LAST_WORD)],
    [['\x0b'], eraseRight(ALL)],
    [['\x15'], () => EMPTY_LINE],
    [['\x1b[D', '\x02'], moveLeft(LAST_CHARACTER)],
    [['\x1b[C', '\x06'], moveRight(FIRST_CHARACTER)],
    [['\x1b[1;5D', '\x1bb'], moveLeft(LAST_WORD)],
    [['\x1b[1;5C', '\x1bf'], moveRight(FIRST_WORD)],
    [['\x1b[H', '\x01'], moveLeft(ALL)],
    [['\x1b[F', '\x05'], moveRight(ALL)],
    [['\x1b[A', '\x10'], recall(1)],
    [['\x1b[B', '\x0e'], recall(-1)]
];
const EDITS = new Map(BINDINGS.flatMap(([keystrokes, edit]) => keystrokes.map(keystroke => [keystroke, edit] as const)));

export function applyKeystroke(line: InputLine, keystroke: string, history: CommandHistory): InputLine {
    return isPrintable(keystroke) ? { ...line, before: line.before + keystroke } : EDITS.get(keystroke)?.(line, history) ?? line;
}
