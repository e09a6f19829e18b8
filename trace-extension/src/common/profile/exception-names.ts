import { FIRST_INTERRUPT } from '../etm/protocol';

const CORE_EXCEPTIONS: Readonly<Record<number, string | undefined>> = {
    1: 'Reset', 2: 'NMI', 3: 'HardFault', 4: 'MemManage', 5: 'BusFault', 6: 'UsageFault', 7: 'SecureFault',
    11: 'SVCall', 12: 'DebugMonitor', 14: 'PendSV', 15: 'SysTick'
};

/** By interrupt number, as an SVD file has them. */
export type InterruptNames = ReadonlyMap<number, string>;

export function exceptionName(number: number, names?: InterruptNames): string {
    return number < FIRST_INTERRUPT
        ? CORE_EXCEPTIONS[number] ?? `Exception ${number}`
        : names?.get(number - FIRST_INTERRUPT) ?? `IRQ ${number - FIRST_INTERRUPT}`;
}
