export const KEYS = ['up', 'down', 'left', 'right', 'ok', 'back'] as const;
export type Key = typeof KEYS[number];
export type PressLength = 'short' | 'long';

export interface KeyPress {
    readonly key: Key;
    readonly length: PressLength;
}

/** As in `ok:long`. Nothing for text that is no key. */
export function parsePress(text: string): KeyPress | undefined {
    const [name, length = 'short', ...rest] = text.trim().toLowerCase().split(/\s*:\s*/);
    const key = KEYS.find(candidate => candidate === name);
    return key && (length === 'short' || length === 'long') && rest.length === 0 ? { key, length } : undefined;
}

export const describePress = ({ key, length }: KeyPress): string => length === 'long' ? `${key}:long` : key;

export const KEYS_HINT = `The keys are ${KEYS.join(', ')}. Add ":long" for a long press.`;

/** The two shell commands through which a firmware shows its screen and takes keys. */
export interface Dialect {
    readonly dumpCommand: string;
    readonly keyCommand: string;
}

/** In the order in which they are tried. */
const DIALECTS: readonly Dialect[] = [
    { dumpCommand: 'u8g2 dump', keyCommand: 'desktop key' },
    { dumpCommand: 'zui dump', keyCommand: 'zui key' }
];

/** The dialects to try, given the commands that the user set by hand. */
export function candidateDialects(custom: Partial<Dialect> = {}): Dialect[] {
    const dumpCommand = custom.dumpCommand?.trim();
    const keyCommand = custom.keyCommand?.trim();
    const known = dumpCommand ? [DIALECTS.find(dialect => dialect.dumpCommand === dumpCommand) ?? DIALECTS[0]] : DIALECTS;
    return known.map(dialect => ({ dumpCommand: dumpCommand || dialect.dumpCommand, keyCommand: keyCommand || dialect.keyCommand }));
}

export function keyCommandLine({ keyCommand }: Dialect, { key, length }: KeyPress): string {
    return `${keyCommand} ${key} ${length}`;
}

/** What current firmware answers to a key command. */
export function keyReply({ key, length }: KeyPress): string {
    return `Injected: key=${key} action=${length === 'long' ? 'long_press' : 'click'}`;
}

export const KEY_EMULATOR_STARTED = 'ZUI key emulator started';
export const KEY_EMULATOR_STOPPED = 'ZUI key emulator stopped';
