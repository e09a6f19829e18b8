import { FrameHeader } from './frame';

export const HEADER_KEYWORD = 'DUMP_DISP';
export const MAX_SIDE = 2048;
const MAX_BUFFER_SIZE = 512 * 1024;
const MAX_HEADER_LENGTH = 256;
/** What firmware sends today. A header that differs is either newer or has a log line in it. */
const USUAL_HEADER = /^DUMP_DISP \d+ \d+(?: (?:(?:BUF|ORI|SEQ) \d+|(?!BUF|ORI|SEQ)[A-Z]+ [A-Z0-9_]+))*$/;

export interface ParsedHeader {
    readonly header: FrameHeader;
    readonly size: number;
    readonly text: string;
}

export interface FoundHeader {
    /** The header, or why it is unusable. */
    readonly result: ParsedHeader | string;
    /** For each line that holds a part of the header, the length of that part. */
    readonly taken: ReadonlyMap<number, number>;
}

/** Finds the header among the lines before a frame's data, where a log line may have cut it in two. */
export function findHeader(lines: readonly string[], previous?: string): FoundHeader | undefined {
    const first = lines.findIndex(line => line.startsWith(HEADER_KEYWORD));
    const whole = first < 0 ? undefined : { result: parseHeader(lines[first]), taken: new Map([[first, lines[first].length]]) };
    const isFamiliar = (text: string): boolean => previous !== undefined && shapeOf(text) === shapeOf(previous);
    if (whole && (lines.length === 1 || isFamiliar(lines[first]))) {
        return whole;
    }
    return rejoin(lines, isFamiliar)
        ?? (whole && USUAL_HEADER.test(lines[first]) ? whole : undefined)
        ?? rejoin(lines, text => USUAL_HEADER.test(text))
        ?? whole;
}

function rejoin(lines: readonly string[], fits: (text: string) => boolean): FoundHeader | undefined {
    for (const [first, line] of lines.entries()) {
        for (let cut = line.startsWith('D') ? Math.min(line.length, MAX_HEADER_LENGTH) : 0; cut > 0; cut--) {
            for (let second = first + 1; second < lines.length; second++) {
                const text = line.slice(0, cut) + lines[second];
                const result = fits(text) && parseHeader(text);
                if (typeof result === 'object') {
                    return { result, taken: new Map([[first, cut], [second, lines[second].length]]) };
                }
            }
        }
    }
    return undefined;
}

function shapeOf(text: string): string {
    return text.replace(/ SEQ \d+/, ' SEQ');
}

function parseHeader(text: string): ParsedHeader | string {
    const [keyword, widthText, heightText, ...pairs] = text.trim().split(/\s+/);
    const field = (name: string): string | undefined => pairs.find((_, index) => index % 2 === 1 && pairs[index - 1] === name);
    const [width, height] = [toCount(widthText), toCount(heightText)];
    const size = pairs.includes('BUF') ? toCount(field('BUF')) : Math.ceil(width * height / 8);
    if (keyword !== HEADER_KEYWORD || !(width > 0 && height > 0 && size > 0)) {
        return 'the header has no usable width, height or size';
    }
    if (width > MAX_SIDE || height > MAX_SIDE || size > MAX_BUFFER_SIZE) {
        return `${width}x${height} in ${size} bytes is past the limit of ${MAX_SIDE}x${MAX_SIDE} in ${MAX_BUFFER_SIZE} bytes`;
    }
    if (size * 8 < width * height) {
        return `${size} bytes cannot hold ${width}x${height} pixels`;
    }
    return { header: { width, height, orientation: field('ORI'), sequence: field('SEQ') }, size, text };
}

function toCount(text?: string): number {
    return /^\d{1,9}$/.test(text ?? '') ? Number(text) : NaN;
}
