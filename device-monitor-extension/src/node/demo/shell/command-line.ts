import { COLUMNS, ERASE_BELOW, GREEN, NEWLINE, RESET, moveDown, moveRight } from './vt100';

const PROMPT = 'uart:~$ ';
const MAX_LENGTH = 255;

const rowOf = (index: number): number => Math.floor((PROMPT.length + index) / COLUMNS);
const columnOf = (index: number): number => (PROMPT.length + index) % COLUMNS;

/** The text after the prompt, and the echo that keeps an 80-column terminal in step with it. */
export class CommandLine {
    text: string = '';
    cursor: number = 0;

    constructor(private readonly write: (text: string) => void) { }

    insert(addition: string): void {
        if (this.text.length + addition.length <= MAX_LENGTH) {
            this.text = this.text.slice(0, this.cursor) + addition + this.text.slice(this.cursor);
            this.echoRest(this.cursor + addition.length);
        }
    }

    remove(from: number, to: number): void {
        if (from >= 0 && from < to && to <= this.text.length) {
            this.moveTo(from);
            this.text = this.text.slice(0, from) + this.text.slice(to);
            this.write(ERASE_BELOW);
            this.echoRest(from);
        }
    }

    replace(text: string): void {
        this.moveTo(0);
        this.text = text;
        this.write(ERASE_BELOW);
        this.echoRest(text.length);
    }

    moveTo(index: number): void {
        if (index >= 0 && index <= this.text.length) {
            this.write(moveDown(rowOf(index) - rowOf(this.cursor)) + moveRight(columnOf(index) - columnOf(this.cursor)));
            this.cursor = index;
        }
    }

    /** Leaves the line on the terminal, moves below it and returns its text. */
    finish(): string {
        const text = this.text;
        this.moveTo(text.length);
        this.write(columnOf(text.length) === 0 ? '' : NEWLINE);
        this.text = '';
        this.cursor = 0;
        return text;
    }

    hide(): void {
        this.write(moveRight(-columnOf(this.cursor)) + moveDown(-rowOf(this.cursor)) + ERASE_BELOW);
    }

    show(): void {
        const cursor = this.cursor;
        this.write(GREEN + PROMPT + RESET);
        this.cursor = 0;
        this.echoRest(cursor);
    }

    private echoRest(finalCursor: number): void {
        while (this.cursor < this.text.length) {
            this.write(this.text[this.cursor++] + (columnOf(this.cursor) === 0 ? NEWLINE : ''));
        }
        this.moveTo(finalCursor);
    }
}
