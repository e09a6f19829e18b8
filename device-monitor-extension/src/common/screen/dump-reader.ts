import { StyledText, sliceText } from '../text/styled-text';
import { DATA_KEYWORD, isHex, leadingHex, readDumpLine } from './dump-line';
import { Frame } from './frame';
import { HEADER_KEYWORD, findHeader } from './frame-header';

/** The rest of a DUMP line that was cut inside its keyword. */
const CUT_KEYWORD = /^(?:UMP|MP|P|) (?:[0-9a-fA-F]{16}|[0-9a-fA-F]+$)/;
const USUAL_LINE_DIGITS = 128;

export interface DumpReading {
    /** The frame, or why it is dropped. Undefined if the lines hold no dump after all. */
    readonly result?: Frame | string;
    /** Whatever else the device said meanwhile. */
    readonly otherLines: readonly StyledText[];
}

/** One DUMP line: where it starts, and how much of that line is its keyword. */
interface DataStart {
    readonly index: number;
    readonly keywordLength: number;
}

/** Separates the lines of one dump into a frame and the log lines that landed in it. */
export class DumpReader {
    private previousHeader?: string;
    private lineDigits = USUAL_LINE_DIGITS;

    read(lines: readonly StyledText[], ended: boolean): DumpReading {
        const texts = lines.map(line => line.text);
        const taken = new Map<number, number>();
        const starts = findDataStarts(texts, taken);
        const found = findHeader(texts.slice(0, starts[0]?.index), this.previousHeader);
        if (!found && starts.length === 0) {
            return { otherLines: lines };
        }
        found?.taken.forEach((length, index) => taken.set(index, length));
        const parsed = found?.result ?? `there is no ${HEADER_KEYWORD} line`;
        const hex = this.readData(texts, starts, typeof parsed === 'string' ? undefined : parsed.size * 2, taken);

        let result: Frame | string;
        if (typeof parsed === 'string') {
            result = parsed;
        } else if (typeof hex === 'number') {
            result = `DUMP line ${hex} has a stray character or was cut`;
        } else if (hex.length !== parsed.size * 2) {
            result = `got ${hex.length >> 1} of ${parsed.size} bytes`;
        } else if (!ended) {
            result = 'there is no DUMP_END line';
        } else {
            result = { ...parsed.header, hex: hex.toLowerCase() };
            this.previousHeader = parsed.text;
        }
        const damaged = typeof result === 'string';
        return { result, otherLines: lines.flatMap((line, index) => leftOver(line, taken.get(index) ?? 0, damaged)) };
    }

    /** All the digits, or the number of the first line that cannot be read with certainty. */
    private readData(texts: string[], starts: DataStart[], total: number | undefined, taken: Map<number, number>): string | number {
        const groups = starts.map(({ index, keywordLength }, order) =>
            [texts[index].slice(keywordLength), ...texts.slice(index + 1, starts[order + 1]?.index)]);
        this.lineDigits = commonestLength(groups.slice(0, -1)) ?? this.lineDigits;
        let hex = '';
        let firstBadLine: number | undefined;
        groups.forEach((pieces, order) => {
            const { index, keywordLength } = starts[order];
            const isLast = order === groups.length - 1 && total !== undefined && firstBadLine === undefined;
            const reading = readDumpLine(pieces, isLast ? total - hex.length : this.lineDigits);
            (reading.taken ?? [leadingHex(pieces[0]).length]).forEach((count, piece) => {
                taken.set(index + piece, Math.max(taken.get(index + piece) ?? 0, count + (piece === 0 ? keywordLength : 0)));
            });
            if (reading.hex === undefined || (reading.hex.length % 2 === 1 && !isLast)) {
                firstBadLine ??= order + 1;
            }
            hex += reading.hex ?? '';
        });
        return firstBadLine ?? hex;
    }
}

function findDataStarts(texts: readonly string[], taken: Map<number, number>): DataStart[] {
    const starts: DataStart[] = [];
    texts.forEach((text, index) => {
        if (text.startsWith(DATA_KEYWORD)) {
            starts.push({ index, keywordLength: DATA_KEYWORD.length });
        } else if (CUT_KEYWORD.test(text)) {
            const keywordLength = text.indexOf(' ') + 1;
            const firstHalf = DATA_KEYWORD.slice(0, -keywordLength);
            const after = starts.at(-1)?.index ?? -1;
            const cutLine = texts.slice(after + 1, index)
                .findLastIndex(other => other.startsWith(firstHalf) && !other.startsWith(HEADER_KEYWORD));
            if (cutLine >= 0) {
                taken.set(after + 1 + cutLine, firstHalf.length);
                starts.push({ index, keywordLength });
            }
        }
    });
    return starts;
}

/** The length of most lines that nothing has cut. */
function commonestLength(groups: readonly string[][]): number | undefined {
    const counts = new Map<number, number>();
    for (const [first, ...others] of groups) {
        if (isHex(first) && !others.some(isHex)) {
            counts.set(first.length, (counts.get(first.length) ?? 0) + 1);
        }
    }
    return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** What remains of a line for the log. In a damaged dump, that leaves out the debris of DUMP lines. */
function leftOver(line: StyledText, taken: number, damaged: boolean): StyledText[] {
    const rest = line.text.slice(taken);
    if (taken > 0 && rest === '') {
        return [];
    }
    if (!damaged || (taken === 0 && !/^DUMP|[0-9a-fA-F]{16}/.test(rest))) {
        return [sliceText(line, taken)];
    }
    const words = rest.replace(/D?UMP(?:_\w*)?|\\x[0-9a-f]{2}|[0-9a-fA-F\s]/g, '');
    const trailingDigits = leadingHex([...rest].reverse().join('')).length;
    return words.length < 4 ? [] : [sliceText(line, taken, line.text.length - (trailingDigits >= 16 ? trailingDigits : 0))];
}
