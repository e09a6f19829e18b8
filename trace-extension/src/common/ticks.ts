/** A moment: in seconds where the clock is known, and else in ticks. */
export function describeTicks(ticks: number, clockHz?: number): string {
    return Number.isNaN(ticks) ? '-' : clockHz ? (ticks / clockHz).toFixed(6) : String(ticks);
}

export function describeDuration(ticks: number | undefined, clockHz?: number): string {
    if (ticks === undefined || !clockHz) {
        return ticks?.toLocaleString('en') ?? '–';
    }
    const seconds = ticks / clockHz;
    const [unit, inSecond] = seconds >= 1 ? ['s', 1] : seconds >= 1e-3 ? ['ms', 1e3] : ['µs', 1e6];
    return `${(seconds * inSecond).toFixed(2)} ${unit}`;
}
