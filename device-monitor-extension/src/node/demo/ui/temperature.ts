/** Degrees Celsius, between 19 and 24. A function of time alone, so the graph needs no samples and no timer. */
export function temperatureAt(time: number): number {
    return 21.5 + 1.4 * Math.sin(time / 1300) + 0.7 * Math.sin(time / 470 + 1) + 0.25 * Math.sin(time / 190);
}

export function formatTemperature(celsius: number, fahrenheit: boolean): string {
    return fahrenheit ? `${(celsius * 1.8 + 32).toFixed(1)}°F` : `${celsius.toFixed(1)}°C`;
}

/** The height of a reading in a graph of `height` pixels. */
export function temperatureLevel(time: number, height: number): number {
    return Math.round((temperatureAt(time) - 19) / 5 * (height - 1));
}
