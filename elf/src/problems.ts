/** For the file, and for its sections together once they are unpacked. */
export const MAX_MEGABYTES = 256;
export const MAX_BYTES = MAX_MEGABYTES * 2 ** 20;

export function damaged(what: string): Error {
    return new Error(`it is damaged (${what}). Build it again`);
}

export function tooLarge(): Error {
    return new Error(`it is too large; the limit is ${MAX_MEGABYTES} MB, unpacked. Build with less debug information, such as -g1`);
}
