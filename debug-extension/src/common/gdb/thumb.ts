/** Masks and values of an instruction's first halfword, and of its second where that matters. */
const NOT_STRAIGHT: readonly [mask: number, value: number, secondMask?: number, secondValue?: number][] = [
    [0xf000, 0xd000], // B<cond>, UDF, SVC
    [0xf800, 0xe000], // B
    [0xff00, 0x4700], // BX, BLX
    [0xfd87, 0x4487], // ADD PC, MOV PC
    [0xf500, 0xb100], // CBZ, CBNZ
    [0xff00, 0xbd00], // POP {PC}
    [0xfe00, 0xbe00], // BKPT, IT, WFI and the other hints
    [0xf800, 0xf000, 0x8000, 0x8000], // B.W, BL, MSR and the barriers
    [0xfe50, 0xe810, 0x8000, 0x8000], // LDM {PC}
    [0xfff0, 0xe8d0], // TBB, TBH
    [0xff70, 0xf850, 0xf000, 0xf000] // LDR PC
];

/** How far the core is sure to get from the start of this code, one instruction after the other. */
export function straightRun(code: Uint8Array): { bytes: number; instructions: number } {
    const halfword = (at: number): number => code[at] | code[at + 1] << 8;
    for (let bytes = 0, instructions = 0; ; instructions++) {
        const [first, second] = [halfword(bytes), halfword(bytes + 2)];
        const size = first >= 0xe800 ? 4 : 2;
        if (bytes + size > code.length || NOT_STRAIGHT.some(([mask, value, secondMask = 0, secondValue = 0]) =>
            (first & mask) === value && (second & secondMask) === secondValue)) {
            return { bytes, instructions };
        }
        bytes += size;
    }
}
