const CLOCK = new Intl.DateTimeFormat('en-GB', { hour: '2-digit', minute: '2-digit', second: '2-digit', fractionalSecondDigits: 3 });

/** As in `14:05:09.250`, in local time. */
export function timeOfDay(time: number): string {
    return CLOCK.format(time);
}
