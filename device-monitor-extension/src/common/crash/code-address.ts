export interface CodeAddress {
    /** As the device printed it. */
    readonly address: number;
    /** The instruction that is meant. */
    readonly instruction: number;
}

/** From here up, LR holds EXC_RETURN or its value at reset. */
const FIRST_SPECIAL_LR = 0xf0000000;
const THUMB_STEP = 2;
/** Shorter numbers are inside any vector table. An address is a return address if it is labelled as LR. */
const ADDRESS = /(\blr\b\W{0,4})?\b0x([\da-f]{3,8})\b/gi;

/** LR points after the call, which may be another line or even another function. */
export function callBefore(lr: number): CodeAddress[] {
    return lr < THUMB_STEP || lr >= FIRST_SPECIAL_LR ? [] : [{ address: lr, instruction: lr - lr % THUMB_STEP - THUMB_STEP }];
}

/** The numbers in a line that could point to code. Only the ELF file can tell which do. */
export function addressesIn(text: string): CodeAddress[] {
    if (!text.includes('0x')) {
        return [];
    }
    return [...text.matchAll(ADDRESS)].flatMap(([, label, digits]) => {
        const address = parseInt(digits, 16);
        return label ? callBefore(address) : [{ address, instruction: address }];
    });
}
