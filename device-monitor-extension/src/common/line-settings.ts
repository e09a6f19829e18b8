export const DEFAULT_BAUD_RATE = 115200;

export interface Signals {
    readonly dtr: boolean;
    readonly rts: boolean;
}

/** The signals are the levels at open. */
export interface LineSettings extends Signals {
    readonly baudRate: number;
    readonly dataBits: 5 | 6 | 7 | 8;
    readonly parity: 'none' | 'even' | 'odd';
    readonly stopBits: 1 | 2;
    readonly flowControl: 'none' | 'hardware' | 'software';
}

/** What is remembered for a device. */
export interface DeviceProfile extends LineSettings {
    /** Nothing is sent but what the user types, and the terminal shows the bytes as they come. */
    readonly plain: boolean;
    /** What Enter sends where keystrokes go straight to the device. */
    readonly lineEnding: keyof typeof LINE_ENDINGS;
    readonly localEcho: boolean;
}

export const withLineEnding = (keystrokes: string, ending: string): string => keystrokes.replace(/\r\n?|\n/g, ending);

export const LINE_ENDINGS = { cr: '\r', lf: '\n', crlf: '\r\n', none: '' };

export type ProfileChoice = Exclude<keyof DeviceProfile, 'baudRate'>;

/** The first of each is its default. */
export const PROFILE_CHOICES: { readonly [Name in ProfileChoice]: readonly DeviceProfile[Name][] } = {
    dataBits: [8, 7, 6, 5],
    parity: ['none', 'even', 'odd'],
    stopBits: [1, 2],
    flowControl: ['none', 'hardware', 'software'],
    dtr: [true, false],
    rts: [true, false],
    plain: [false, true],
    lineEnding: ['cr', 'lf', 'crlf', 'none'],
    localEcho: [false, true]
};

export function isBaudRate(value: unknown): value is number {
    return Number.isInteger(value) && (value as number) >= 1 && (value as number) < 2 ** 31;
}

/** Fills in the defaults, also for a stored value that makes no sense. */
export function toProfile(stored: unknown, defaultBaudRate = DEFAULT_BAUD_RATE): DeviceProfile {
    const given: Record<string, unknown> = { ...stored as object };
    const chosen = Object.entries(PROFILE_CHOICES).map(([name, choices]: [string, readonly unknown[]]) =>
        [name, choices.find(choice => String(choice) === String(given[name]).toLowerCase()) ?? choices[0]]);
    return { baudRate: isBaudRate(given.baudRate) ? given.baudRate : defaultBaudRate, ...Object.fromEntries(chosen) };
}

/** As in `115200 8N1`. */
export function describeLine({ baudRate, dataBits, parity, stopBits }: LineSettings): string {
    return `${baudRate} ${dataBits}${parity[0].toUpperCase()}${stopBits}`;
}
