import { toAddress } from '../gdb/remote-packets';

/** By exception number. */
export const FAULT_NAMES: Record<number, string> = {
    3: 'HardFault',
    4: 'MemManage fault',
    5: 'BusFault',
    6: 'UsageFault',
    7: 'SecureFault'
};

export interface FaultStatus {
    readonly cfsr: number;
    readonly hfsr: number;
    readonly mmfar: number;
    readonly bfar: number;
}

const [MMFAR_VALID, BFAR_VALID] = [7, 15];

const CFSR_BITS: readonly [bit: number, name: string, meaning: string][] = [
    [0, 'IACCVIOL', 'Code was fetched from memory that may not be executed'],
    [1, 'DACCVIOL', 'The MPU forbade a read or write{mmfar}'],
    [3, 'MUNSTKERR', 'The MPU forbade restoring registers on return from an exception'],
    [4, 'MSTKERR', 'The MPU forbade saving registers for an exception, most likely because the stack overflowed'],
    [5, 'MLSPERR', 'The MPU forbade saving the floating-point registers'],
    [8, 'IBUSERR', 'Fetching an instruction caused a bus error'],
    [9, 'PRECISERR', 'A read or write{bfar} caused a bus error'],
    [10, 'IMPRECISERR', 'A buffered write caused a bus error, some instructions before the line shown'],
    [11, 'UNSTKERR', 'Restoring registers on return from an exception caused a bus error'],
    [12, 'STKERR', 'Saving registers for an exception caused a bus error, most likely because the stack overflowed'],
    [13, 'LSPERR', 'Saving the floating-point registers caused a bus error'],
    [16, 'UNDEFINSTR', 'The instruction is undefined'],
    [17, 'INVSTATE', 'A jump left Thumb state, most likely through a null or damaged function pointer'],
    [18, 'INVPC', 'An exception returned with an invalid EXC_RETURN'],
    [19, 'NOCP', 'A floating-point or coprocessor instruction ran while that unit is off or absent'],
    [20, 'STKOF', 'The stack overflowed its limit'],
    [24, 'UNALIGNED', 'A read or write was not aligned'],
    [25, 'DIVBYZERO', 'An integer was divided by zero']
];

const HFSR_BITS: typeof CFSR_BITS = [
    [1, 'VECTTBL', 'Reading the vector table caused a bus error'],
    [30, 'FORCED', 'It became a HardFault because its own handler is off or could not run'],
    [31, 'DEBUGEVT', 'A breakpoint instruction ran with no debugger to take it']
];

const isSet = (register: number, bit: number): boolean => (register >>> bit & 1) === 1;

/** One sentence for each bit that is set, causes first. */
export function explainFault({ cfsr, hfsr, mmfar, bfar }: FaultStatus): string[] {
    const explain = (register: string, value: number, bits: typeof CFSR_BITS): string[] =>
        bits.filter(([bit]) => isSet(value, bit)).map(([, name, meaning]) => `${meaning} (${register}.${name}).`);
    const at = (validBit: number, address: number): string => isSet(cfsr, validBit) ? ` at ${toAddress(address)}` : '';
    const sentences = [...explain('CFSR', cfsr, CFSR_BITS), ...explain('HFSR', hfsr, HFSR_BITS)]
        .map(sentence => sentence.replace('{mmfar}', at(MMFAR_VALID, mmfar)).replace('{bfar}', at(BFAR_VALID, bfar)));
    return sentences.length > 0 ? sentences
        : ['CFSR and HFSR name no cause: the handler has cleared them, or the core is one that lacks them, such as a Cortex-M0.'];
}
