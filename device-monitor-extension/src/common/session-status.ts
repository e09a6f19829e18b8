import { Problem } from './device-error';
import { Dialect } from './shell/dialect';
import { StyledText } from './text/styled-text';

export const DEMO_DEVICE = 'demo';
export const DEFAULT_BAUD_RATE = 115200;
export const DEFAULT_POLL_INTERVAL_MS = 200;

/** What the device has turned out to offer. `unknown` lasts until it has been asked. */
export type DeviceAbility = 'unknown' | 'screen' | 'shell' | 'output' | 'nothing';

/** Why the shell takes no poll or key just now. */
export type ShellOccupant = 'command' | 'key-emulator';

export interface Findings {
    readonly ability: DeviceAbility;
    readonly dialect?: Dialect;
    readonly problem?: Problem;
}

export interface SessionStatus extends Findings {
    readonly occupant?: ShellOccupant;
    readonly prompt: StyledText;
    readonly droppedFrames: number;
    /** The poll runs slower than asked, because the device has been losing log lines. */
    readonly sparingLogs: boolean;
}

/** Whether keystrokes go to the device one by one, instead of a line at a time. */
export function takesRawInput({ ability, occupant }: SessionStatus): boolean {
    return occupant !== undefined || ability === 'output' || ability === 'nothing';
}
