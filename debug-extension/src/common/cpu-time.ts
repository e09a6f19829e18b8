export interface Duration {
    readonly cycles: number;
    /** Unknown where the firmware has no `SystemCoreClock`. */
    readonly seconds?: number;
}

export interface CpuTime {
    /** Missing on a core that has no cycle counter. */
    readonly total?: Duration;
    /** The last five, oldest first. */
    readonly stops: readonly { readonly where: string; readonly total: Duration; readonly sinceLast: Duration }[];
}

const UNITS: readonly [seconds: number, name: string][] = [[1, 's'], [1e-3, 'ms'], [1e-6, 'µs']];

export function formatDuration({ cycles, seconds }: Duration): string {
    const [unit, name] = UNITS.find(([least]) => (seconds ?? 0) >= least) ?? UNITS[2];
    return seconds === undefined ? formatCycles(cycles) : `${Number((seconds / unit).toFixed(3))} ${name}`;
}

export const formatCycles = (cycles: number): string => `${cycles.toLocaleString('en')} cycles`;
