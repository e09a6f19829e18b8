import { StyledText, sliceText } from '../text/styled-text';
import { DumpReader } from './dump-reader';
import { Frame } from './frame';
import { HEADER_KEYWORD } from './frame-header';

const END_KEYWORD = 'DUMP_END';
const DATA_LINE = /^DUMP [0-9a-fA-F]{16}/;
/** Past either limit, the dump was broken off and the lines that it holds back must go on. */
const MAX_OTHER_LINES_IN_A_ROW = 64;
const MAX_HELD_CHARACTERS = 2 * 1024 * 1024;

export interface FrameListener {
    onFrame(frame: Frame): void;
    onDroppedFrame(reason: string): void;
    /** A line, or the part of one, that arrived during a dump and is not of it. */
    onOtherLine(line: StyledText): void;
}

/** Holds the lines of a dump until it ends: only then is it known which of them a log line has cut, and where. */
export class FrameAssembler {
    /** Grows for as long as a dump arrives. */
    heldCharacters = 0;
    private readonly reader = new DumpReader();
    private held: StyledText[] = [];
    private otherLinesInARow = 0;
    private frameExpected = false;

    constructor(private readonly listener: FrameListener) { }

    get open(): boolean {
        return this.held.length > 0;
    }

    /** After a dump command, even a line that starts with a mere `D` may be a cut header. */
    expectFrame(expected: boolean): void {
        this.frameExpected = expected;
    }

    /** Returns false for a line that has nothing to do with a dump. */
    accept(line: StyledText): boolean {
        const { text } = line;
        if (!this.open && !text.startsWith('D')) {
            return false;
        }
        if (text.startsWith(HEADER_KEYWORD)) {
            this.close();
        } else if (!this.open && !this.frameExpected && !DATA_LINE.test(text)) {
            return text === END_KEYWORD;
        } else if (this.acceptEnd(line)) {
            return true;
        }
        this.held.push(line);
        this.heldCharacters += text.length + 1;
        this.otherLinesInARow = text.startsWith('DUMP') ? 0 : this.otherLinesInARow + 1;
        if (this.otherLinesInARow > MAX_OTHER_LINES_IN_A_ROW || this.heldCharacters > MAX_HELD_CHARACTERS) {
            this.close();
        }
        return true;
    }

    /** Gives up a dump that has not ended. */
    close(): void {
        this.finish(false);
    }

    private acceptEnd(line: StyledText): boolean {
        const { text } = line;
        if (text.startsWith(END_KEYWORD)) {
            this.finish(true, text.trimEnd() === END_KEYWORD ? [] : [sliceText(line, END_KEYWORD.length)]);
            return true;
        }
        if (text === '' || !END_KEYWORD.endsWith(text)) {
            return false;
        }
        const firstHalf = END_KEYWORD.slice(0, -text.length);
        const from = this.held.length - this.otherLinesInARow - 1;
        const cutLine = this.held.findLastIndex((other, index) =>
            index >= from && other.text.startsWith(firstHalf) && !DATA_LINE.test(other.text));
        if (cutLine < 0) {
            return false;
        }
        const [cut, ...following] = this.held.splice(cutLine);
        this.finish(true, [sliceText(cut, firstHalf.length), ...following]);
        return true;
    }

    private finish(ended: boolean, linesAfter: readonly StyledText[] = []): void {
        const lines = this.held;
        this.frameExpected = false;
        if (lines.length === 0 && linesAfter.length === 0) {
            return;
        }
        this.held = [];
        this.heldCharacters = 0;
        this.otherLinesInARow = 0;
        const { result, otherLines } = this.reader.read(lines, ended);
        [...otherLines, ...linesAfter].forEach(line => this.listener.onOtherLine(line));
        if (typeof result === 'string') {
            this.listener.onDroppedFrame(result);
        } else if (result) {
            this.listener.onFrame(result);
        }
    }
}
