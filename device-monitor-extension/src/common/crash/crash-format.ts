/** How one kind of firmware reports a fault. `lr` and `pc` capture a register in hex, and LR comes no later than PC. */
export interface CrashFormat {
    /** In every line that has LR or PC. Looking for it is all that other lines cost, so its first character should be rare. */
    readonly marker: string;
    readonly lr: RegExp;
    readonly pc: RegExp;
    /** The lines after PC that are still part of the report. */
    readonly trailer: RegExp;
}

export const CRASH_FORMATS: readonly CrashFormat[] = [{
    marker: '/',
    lr: /r14\/lr: +0x([\da-f]{1,8})\b/i,
    pc: /Faulting instruction address \(r15\/pc\): +0x([\da-f]{1,8})\b/i,
    trailer: />>> ZEPHYR FATAL ERROR|Fault during interrupt handling|Current thread:|(Halting|Resetting) system/
}];
