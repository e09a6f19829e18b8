/** Longer lines are broken here, so that a device that never ends a line cannot fill the memory. */
export const MAX_LINE_LENGTH = 32 * 1024;

const CR = 13;
const LF = 10;

/** Splits text that is cut anywhere into lines. CR, LF, CRLF and CRCRLF each end one line. */
export class LineSplitter {
    /** The text after the last line end. */
    tail = '';
    private afterCarriageReturn = false;

    constructor(private readonly onLine: (line: string) => void) { }

    push(text: string): void {
        let start = this.afterCarriageReturn ? this.skipLineEnd(text, 0) : 0;
        let nextCr = text.indexOf('\r', start);
        let nextLf = text.indexOf('\n', start);
        while (nextCr >= 0 || nextLf >= 0) {
            const end = nextCr < 0 || (nextLf >= 0 && nextLf < nextCr) ? nextLf : nextCr;
            const line = this.breakLongLine(this.tail + text.slice(start, end));
            this.tail = '';
            this.onLine(line);
            start = this.skipLineEnd(text, end);
            nextCr = nextCr >= 0 && nextCr < start ? text.indexOf('\r', start) : nextCr;
            nextLf = nextLf >= 0 && nextLf < start ? text.indexOf('\n', start) : nextLf;
        }
        this.tail = this.breakLongLine(this.tail + text.slice(start));
    }

    private skipLineEnd(text: string, from: number): number {
        let at = from;
        while (at < text.length && text.charCodeAt(at) === CR) {
            at++;
        }
        this.afterCarriageReturn = at === text.length;
        return at < text.length && text.charCodeAt(at) === LF ? at + 1 : at;
    }

    private breakLongLine(line: string): string {
        let rest = line;
        while (rest.length > MAX_LINE_LENGTH) {
            const splitsSurrogatePair = (rest.charCodeAt(MAX_LINE_LENGTH) & 0xfc00) === 0xdc00;
            const end = MAX_LINE_LENGTH - (splitsSurrogatePair ? 1 : 0);
            this.onLine(rest.slice(0, end));
            rest = rest.slice(end);
        }
        return rest;
    }
}
