/** What a trace needs to know of an instruction, as bits. */
export const enum Trait {
    /** Set for every instruction, so that 0 means that there is none. */
    Known = 1,
    /** Four bytes, not two. */
    Wide = 2,
    Direct = 4,
    Indirect = 8,
    Branch = Direct | Indirect,
    Call = 16,
    Return = 32,
    /** It has a condition of its own, or lies in an IT block. */
    Conditional = 64,
    /** ISB. */
    Barrier = 128,
    /** WFI and WFE. */
    Wait = 256,
    Breakpoint = 512
}

const LR = 14;
const PC = 15;

export const sizeOf = (traits: number): number => 2 + (traits & Trait.Wide);

export const isWide = (first: number): boolean => first >= 0xe800;

/** How many instructions this makes conditional: 0 unless it is an IT. */
export function itLength(first: number): number {
    const mask = first & 0xf;
    return first >= 0xbf00 && first < 0xbff0 && mask !== 0 ? Math.clz32(mask & -mask) - 27 : 0;
}

/** Takes the halfwords of an instruction of ARMv6-M to ARMv8.1-M. */
export function classify(first: number, second: number): number {
    return Trait.Known | (isWide(first) ? Trait.Wide | classifyWide(first, second) : classifyNarrow(first));
}

function classifyNarrow(code: number): number {
    if (((code & 0xf000) === 0xd000 && code < 0xde00) || (code & 0xf500) === 0xb100) { // B<cond>, CBZ, CBNZ
        return Trait.Direct | Trait.Conditional;
    }
    if ((code & 0xf800) === 0xe000) { // B
        return Trait.Direct;
    }
    if ((code & 0xff80) === 0x4780) { // BLX, BLXNS
        return Trait.Indirect | Trait.Call;
    }
    if ((code & 0xff80) === 0x4700 || (code & 0xff87) === 0x4687) { // BX, BXNS, MOV PC
        return Trait.Indirect | ((code >> 3 & 0xf) === LR ? Trait.Return : 0);
    }
    if ((code & 0xff87) === 0x4487) { // ADD PC
        return Trait.Indirect;
    }
    if ((code & 0xff00) === 0xbd00) { // POP
        return Trait.Indirect | Trait.Return;
    }
    if ((code & 0xff00) === 0xbe00) {
        return Trait.Breakpoint;
    }
    return code === 0xbf20 || code === 0xbf30 ? Trait.Wait : 0;
}

function classifyWide(first: number, second: number): number {
    if ((first & 0xf800) === 0xf000 && second >= 0x8000) {
        return classifyControl(first, second);
    }
    const loadsMany = ((first & 0xffd0) === 0xe890 || (first & 0xffd0) === 0xe910) && (first & 0xf) !== PC; // With PC it is CLRM.
    if ((loadsMany && second >= 0x8000) || ((first & 0xff70) === 0xf850 && second >> 12 === PC)) { // LDM, LDR
        const pops = first === 0xe8bd || (first === 0xf85d && (second & 0xf00) === 0xb00);
        return Trait.Indirect | (pops ? Trait.Return : 0);
    }
    if ((first & 0xfff0) === 0xfb50 && (second & 0xff0) === 0xf10) { // BXAUT
        return Trait.Indirect | Trait.Return;
    }
    return (first & 0xfff0) === 0xe8d0 && (second & 0xffe0) === 0xf000 ? Trait.Indirect : 0; // TBB, TBH
}

function classifyControl(first: number, second: number): number {
    if (second & 0x1000) { // B, BL
        return Trait.Direct | (second & 0x4000 ? Trait.Call : 0);
    }
    if (second & 0x4000) { // WLS, WLSTP, LE and LETP branch. DLS, LCTP and the BF hints do not.
        return (first & 0xff80) === 0xf000 && (second & 0xf001) === 0xc001 ? Trait.Direct | Trait.Conditional : 0;
    }
    if ((first & 0x380) !== 0x380) { // B<cond>
        return Trait.Direct | Trait.Conditional;
    }
    if (first === 0xf3bf && (second & 0xfff0) === 0x8f60) {
        return Trait.Barrier;
    }
    return first === 0xf3af && (second === 0x8002 || second === 0x8003) ? Trait.Wait : 0;
}

/** How far a direct branch goes from its own address plus 4. */
export function branchOffset(first: number, second: number): number {
    if (!isWide(first)) {
        if (first >= 0xe000) {
            return first << 21 >> 20;
        }
        return first >= 0xd000 ? first << 24 >> 23 : (first >> 3 & 0x40) | (first >> 2 & 0x3e);
    }
    const sign = first >> 10 & 1;
    const j1 = second >> 13 & 1;
    const j2 = second >> 11 & 1;
    const low = (second & 0x7ff) << 1;
    if (second & 0x1000) {
        return -sign << 24 | (j1 ^ sign ^ 1) << 23 | (j2 ^ sign ^ 1) << 22 | (first & 0x3ff) << 12 | low;
    }
    if (second & 0x4000) {
        const distance = (second & 0x7fe) << 1 | j2 << 1;
        return (first & 0xf) === PC ? -distance : distance;
    }
    return -sign << 20 | j2 << 19 | j1 << 18 | (first & 0x3f) << 12 | low;
}
