export interface CodeAddress {
    /** As the device printed it. */
    readonly address: number;
    /** The instruction that is meant. */
    readonly instruction: number;
}

/** From here up, LR holds EXC_RETURN or its value at reset. */
const FIRST_SPECIAL_LR = 0xf0000000;
const THUMB_STEP = 2;
/** Shorter numbers are inside any vector table. An address is a return address if it is labelled as LR or as a caller's frame. */
const ADDRESS = /(\blr\b\W{0,4}|#[1-9] )?\b0x([\da-f]{3,8})\b/gi;

/** LR points after the call, which may be another line or even another function. */
export function callBefore(lr: number): CodeAddress[] {
    return lr < THUMB_STEP || lr >= FIRST_SPECIAL_LR ? [] : [{ address: lr, instruction: lr - lr % THUMB_STEP - THUMB_STEP }];
}

/** The numbers in a line that could point to code. Only the ELF file can tell which do. */
export function addressesIn(text: string): (CodeAddress & { readonly start: number; readonly length: number })[] {
    if (!text.includes('0x')) {
        return [];
    }
    return [...text.matchAll(ADDRESS)].flatMap(({ 1: label = '', 2: digits, index }) => {
        const address = parseInt(digits, 16);
        const found = label ? callBefore(address) : [{ address, instruction: address }];
        return found.map(code => ({ ...code, start: index + label.length, length: digits.length + 2 }));
    });
}
