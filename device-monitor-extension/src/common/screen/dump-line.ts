export const DATA_KEYWORD = 'DUMP ';
/** Past this many ways to read a line, it counts as uncertain. */
const MAX_SEARCH_STEPS = 2000;

export interface DumpLineReading {
    /** Undefined unless every possible reading gives the same digits. */
    readonly hex?: string;
    /** How many digits the likeliest reading takes from the start of each piece. Undefined if no reading fits. */
    readonly taken?: readonly number[];
}

export function leadingHex(text: string): string {
    return /^[0-9a-fA-F]*/.exec(text)![0];
}

export function isHex(text: string): boolean {
    return leadingHex(text).length === text.length;
}

/**
 * Reads one DUMP line that log lines may have cut. `pieces` are its text after the keyword, then every line up to the
 * next DUMP line. Each piece may start with some of the digits, and the last one that does holds nothing else.
 */
export function readDumpLine(pieces: readonly string[], length: number): DumpLineReading {
    const digits = pieces.map(leadingHex);
    const possibleEnds = pieces.flatMap((piece, index) => digits[index] === piece ? [index] : []);
    // A log line between a CR and its LF leaves an empty line behind it.
    const isWhole = (end: number): boolean => end === 0 || (pieces[end] === '' && pieces[0].length === length);
    if (possibleEnds[0] === 0 && possibleEnds.every(isWhole)) {
        return { hex: pieces[0], taken: [pieces[0].length] };
    }
    let likeliest: { hex: string; taken: number[] } | undefined;
    let steps = 0;
    for (const end of possibleEnds) {
        for (const before of splits(digits.slice(0, end).map(run => run.length), length - digits[end].length)) {
            const taken = [...before, digits[end].length];
            const hex = taken.map((count, index) => digits[index].slice(0, count)).join('');
            likeliest ??= { hex, taken };
            if (hex.toLowerCase() !== likeliest.hex.toLowerCase() || ++steps > MAX_SEARCH_STEPS) {
                return { taken: likeliest.taken };
            }
        }
    }
    return likeliest ?? {};
}

/** Every way to make `total` from one number for each limit, with the most in the first place first. */
function* splits(limits: readonly number[], total: number): Generator<number[]> {
    if (limits.length === 0) {
        yield* total === 0 ? [[]] : [];
        return;
    }
    const others = limits.slice(1);
    const least = Math.max(0, total - others.reduce((sum, limit) => sum + limit, 0));
    for (let count = Math.min(limits[0], total); count >= least; count--) {
        for (const rest of splits(others, total - count)) {
            yield [count, ...rest];
        }
    }
}
