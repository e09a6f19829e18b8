export const CFSR = 0xe000ed28;
export const HFSR = 0xe000ed2c;

/** By the probe's names: the bit in DEMCR, the exception's number, and which bits of CFSR mean it where that number is shared. */
export const VECTOR_CATCHES: Record<string, { bit: number; exception: number; causes?: number }> = {
    reset: { bit: 1 << 0, exception: 1 },
    mm: { bit: 1 << 4, exception: 4 },
    nocp: { bit: 1 << 5, exception: 6, causes: 0x00080000 },
    chk: { bit: 1 << 6, exception: 6, causes: 0x03000000 },
    stat: { bit: 1 << 7, exception: 6, causes: 0x00070000 },
    bus: { bit: 1 << 8, exception: 5 },
    int: { bit: 1 << 9, exception: 5, causes: 0x00001800 },
    hard: { bit: 1 << 10, exception: 3 }
};
