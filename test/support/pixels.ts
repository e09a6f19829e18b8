/** A 128×64 page buffer as a string of 0 and 1, row by row. It shares no code with the product's decoder. */
export function pixelsOf(buffer: Uint8Array): string {
    return Array.from({ length: 128 * 64 }, (_, at) => buffer[(at >> 10) * 128 + (at & 127)] >> (at >> 7 & 7) & 1).join('');
}
