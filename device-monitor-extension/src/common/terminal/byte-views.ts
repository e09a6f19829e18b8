import { Utf8Stream, byteEscape } from '../text/utf8-stream';

/** Turns bytes, cut anywhere, into what a terminal is written. */
export interface ByteView {
    received(bytes: Uint8Array, offset: number): string;
    sent(bytes: Uint8Array): string;
    /** Text that stands on a line of its own. */
    remark(styled: string): string;
}

/** Colours, cursor moves and erases. A title, the clipboard or a question that the terminal would answer are not among them. */
const TOKEN = /(\x1b\[(?:(?:\d{0,3};){0,15}\d{0,3}[mA-HJKPXfsu@]|\?25[hl]))|([^\x00-\x1f\x7f-\x9f]+|\t)|[^]/g;
const UNFINISHED_SEQUENCE = /\x1b(?:\[[\d;?]{0,64})?$/;
const OBEYED: Record<string, string> = { '\r': '\r', '\n': '\r\n', '\b': '\b', '\x07': '' };

/** The bytes as text. Every kind of line end starts a new line. */
export class TextView implements ByteView {
    private readonly utf8 = new Utf8Stream();
    private unfinished = '';
    private afterCarriageReturn = false;
    private atLineStart = true;

    received(bytes: Uint8Array): string {
        const text = this.unfinished + this.utf8.push(bytes);
        this.unfinished = UNFINISHED_SEQUENCE.exec(text)?.[0] ?? '';
        return this.render(text.slice(0, text.length - this.unfinished.length));
    }

    sent(bytes: Uint8Array): string {
        return this.render(new Utf8Stream().push(bytes).replace(/\r\n?/g, '\n').replace(/\x7f/g, '\b \b').replace(/\x1b[[O][\d;]*./g, ''));
    }

    remark(styled: string): string {
        const lead = this.atLineStart ? '' : '\r\n';
        this.atLineStart = true;
        this.afterCarriageReturn = false;
        return `${lead}${styled}\r\n`;
    }

    private render(text: string): string {
        return text.replace(TOKEN, (token, sequence?: string, printable?: string) => {
            const shown = sequence ?? printable ?? OBEYED[token] ?? byteEscape(token.charCodeAt(0));
            const isColor = sequence?.endsWith('m') ?? false;
            // Text after a bare CR is a new line. An erase or a move after it is a program drawing its line again.
            const startsLine = this.afterCarriageReturn && !sequence && !(token in OBEYED);
            this.afterCarriageReturn = token === '\r' || (this.afterCarriageReturn && isColor);
            this.atLineStart = token === '\n' || (this.atLineStart && isColor);
            return startsLine ? `\n${shown}` : shown;
        });
    }
}

const ROW_BYTES = 16;

/** Offset, bytes and their characters. The last row is drawn again as it fills. */
export class HexView implements ByteView {
    private row: number[] = [];
    private rowOffset = 0;

    received(bytes: Uint8Array, offset: number): string {
        let shown = '';
        bytes.forEach((byte, at) => {
            this.rowOffset = this.row.length === 0 ? offset + at : this.rowOffset;
            if (this.row.push(byte) === ROW_BYTES) {
                shown += `${this.drawRow()}\r\n`;
                this.row = [];
            }
        });
        return this.row.length > 0 ? shown + this.drawRow() : shown;
    }

    sent(bytes: Uint8Array): string {
        return this.remark(`    sent  ${toHex([...bytes])}`);
    }

    remark(styled: string): string {
        return `${this.row.splice(0).length > 0 ? '\r\n' : ''}${styled}\r\n`;
    }

    private drawRow(): string {
        const characters = this.row.map(byte => byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '.').join('');
        return `\r${this.rowOffset.toString(16).padStart(8, '0')}  ${toHex(this.row).padEnd(ROW_BYTES * 3)} ${characters}`;
    }
}

function toHex(bytes: readonly number[]): string {
    return bytes.map(byte => byte.toString(16).padStart(2, '0')).join(' ');
}
