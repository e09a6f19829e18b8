import { Problem } from './device-error';
import { Signals } from './line-settings';
import { Dialect } from './shell/dialect';
import { StyledText } from './text/styled-text';

export const DEMO_DEVICE = 'demo';
export const DEFAULT_POLL_INTERVAL_MS = 200;

export const HALTED = 'The target is halted by the debugger, so it takes no keys or commands. Continue it first.';

/** What the device has turned out to offer. `unknown` lasts until it has been asked, and a `plain` one is never asked. */
export type DeviceAbility = 'unknown' | 'screen' | 'shell' | 'output' | 'nothing' | 'plain';

/** Why the shell takes no poll or key just now. */
export type ShellOccupant = 'command' | 'key-emulator';

export interface Findings {
    readonly ability: DeviceAbility;
    readonly dialect?: Dialect;
    readonly problem?: Problem;
}

export interface SessionStatus extends Findings {
    readonly occupant?: ShellOccupant;
    /** A debugger holds the target, so nothing is sent and nothing times out. */
    readonly halted?: boolean;
    readonly prompt: StyledText;
    readonly droppedFrames: number;
    /** The poll runs slower than asked, because the device has been losing log lines. */
    readonly sparingLogs: boolean;
    readonly signals: Signals;
    /** What arrives looks like text at a wrong baud rate. */
    readonly garbled: boolean;
}

/** Whether keystrokes go to the device one by one, instead of a line at a time. */
export function takesRawInput({ ability, occupant }: SessionStatus): boolean {
    return occupant !== undefined || ability === 'output' || ability === 'nothing' || ability === 'plain';
}
