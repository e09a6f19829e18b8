import stringWidth from 'string-width';
import { RESET_STYLE, StyledText, sliceText } from '../text/styled-text';
import { InputLine } from './input-line';

const CLEAR_SCREEN = '\x1b[H\x1b[2J\x1b[3J';
/** The bottom line is erased and drawn again, which works only for as many rows as the terminal shows. */
const MAX_LEAD_ROWS = 3;

export interface TerminalSurface {
    readonly columns: number;
    write(data: string): void;
}

/** Keeps the line being typed at the bottom of a terminal, while finished lines scroll in above it. */
export class TerminalPainter {
    /** How many rows the cursor is below the start of the bottom line. */
    private cursorRow = 0;
    private bottomLine = '';

    constructor(private readonly surface: TerminalSurface) { }

    /** `lead` is the prompt, or output that has no line end yet. */
    paint(finished: readonly StyledText[], lead: StyledText, { before, after }: InputLine): void {
        const { columns } = this.surface;
        const shown = sliceText(lead, Math.max(0, lead.text.length - MAX_LEAD_ROWS * columns));
        const cursor = advance(0, shown.text + before, columns);
        const end = advance(cursor, after, columns);
        const cursorRow = Math.floor(cursor / columns);
        // A terminal leaves the cursor in a full row until one more character comes.
        const forceWrap = end > 0 && end % columns === 0 ? ' \r' : '';
        const toCursor = after === '' ? '' : `${moveUp(Math.floor(end / columns) - cursorRow)}\x1b[${cursor % columns + 1}G`;
        const bottomLine = withStyle(shown).replaceAll('\t', ' ') + before + after + forceWrap + toCursor;
        if (finished.length > 0 || bottomLine !== this.bottomLine) {
            this.surface.write(`${moveUp(this.cursorRow)}\r\x1b[J${finished.map(line => withStyle(line) + '\r\n').join('')}${bottomLine}`);
            this.cursorRow = cursorRow;
            this.bottomLine = bottomLine;
        }
    }

    clear(): void {
        this.surface.write(CLEAR_SCREEN);
        this.cursorRow = 0;
        this.bottomLine = '';
    }
}

function withStyle({ text, styled }: StyledText): string {
    return styled === undefined ? text : styled + RESET_STYLE;
}

function moveUp(rows: number): string {
    return rows > 0 ? `\x1b[${rows}A` : '';
}

/** The cell, counted through the rows, at which the text ends. A wide character does not straddle two rows. */
function advance(start: number, text: string, columns: number): number {
    let cell = start;
    for (const character of text) {
        const width = character < '\x7f' ? 1 : stringWidth(character);
        cell += width + (width === 2 && cell % columns === columns - 1 ? 1 : 0);
    }
    return cell;
}
