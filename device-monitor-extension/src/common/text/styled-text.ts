import { byteEscape } from './utf8-stream';

/** One line as a terminal would show it. */
export interface StyledText {
    readonly text: string;
    /** The same text with its colour codes, where it has any. It holds no other escape or control code. */
    readonly styled?: string;
}

export const RESET_STYLE = '\x1b[m';

const STYLE = /\x1b\[[\d;]{0,48}m/g;
const CONTROL = /[\x00-\x08\x0a-\x1f\x7f-\x9f]/;
const TOKEN = new RegExp([
    // Only the sequences that shells use: after any other start, a log line has cut in and its text must survive.
    /\x1b\[\??([\d;]{0,48})([mABCDGHJKfhlnsu])/,
    /\x1b\[[\d;]{0,48}/,
    /\x1b\][^\x07\x1b]*(?:\x07|\x1b\\)/,
    /\x1b[78c]?/,
    /([^\x1b])/
].map(part => part.source).join('|'), 'g');
const MAX_CURSOR_JUMP = 256;

/** Applies the cursor moves and erases in a line, and turns other control codes into `\xNN` escapes. */
export function renderLine(raw: string): StyledText {
    if (!CONTROL.test(raw)) {
        return { text: raw };
    }
    const text = raw.replace(STYLE, '');
    return CONTROL.test(text) ? new Row(raw).toStyledText() : { text, styled: raw };
}

export function sliceText({ text, styled }: StyledText, start: number, end = text.length): StyledText {
    if (styled === undefined) {
        return { text: text.slice(start, end) };
    }
    let column = 0;
    const kept = styled.replace(/(\x1b\[[\d;]*m)|[^\x1b]+/g, (piece, style?: string) => {
        const from = column;
        column += style ? 0 : piece.length;
        return style ? (from <= end ? piece : '') : piece.slice(Math.max(0, start - from), Math.max(0, end - from));
    });
    return { text: text.slice(start, end), styled: kept };
}

/** The colour that a line leaves switched on. */
export function openStyle(styled: string): string {
    const start = styled.lastIndexOf('\x1b[');
    const last = start < 0 ? '' : styled.slice(start, styled.indexOf('m', start) + 1);
    return isReset(last) ? '' : last;
}

function isReset(style: string): boolean {
    return style === RESET_STYLE || style === '\x1b[0m';
}

class Row {
    private readonly cells: { character: string; style: string }[] = [];
    private cursor = 0;
    private style = '';

    constructor(raw: string) {
        for (const [token, parameters, final, character] of raw.matchAll(TOKEN)) {
            if (final === 'm' && !token.includes('?')) {
                this.style = isReset(token) ? '' : (this.style.length < 64 ? this.style : '') + token;
            } else if (final) {
                this.control(final, parseInt(parameters) || 0);
            } else if (character === '\b') {
                this.control('D', 1);
            } else if (character && character !== '\x07') {
                this.write(CONTROL.test(character) ? byteEscape(character.charCodeAt(0)) : character);
            }
        }
    }

    toStyledText(): StyledText {
        let text = '';
        let styled = '';
        let current = '';
        for (const { character, style } of [...this.cells, { character: '', style: this.style }]) {
            text += character;
            styled += (style === current ? '' : RESET_STYLE + style) + character;
            current = style;
        }
        return styled === text ? { text } : { text, styled };
    }

    private control(final: string, count: number): void {
        if (final === 'D') {
            this.cursor = Math.max(0, this.cursor - (count || 1));
        } else if (final === 'C') {
            this.cursor = Math.max(this.cursor, Math.min(this.cursor + (count || 1), MAX_CURSOR_JUMP));
        } else if (final === 'G' || final === 'H') {
            this.cursor = final === 'G' ? Math.min(Math.max(0, count - 1), MAX_CURSOR_JUMP) : 0;
        } else if (final === 'J' || final === 'K') {
            this.cells.length = count === 2 ? 0 : Math.min(this.cells.length, this.cursor);
        }
    }

    private write(text: string): void {
        while (this.cells.length < this.cursor) {
            this.cells.push({ character: ' ', style: '' });
        }
        for (const character of text) {
            this.cells[this.cursor++] = { character, style: this.style };
        }
    }
}
