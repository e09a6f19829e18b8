import { StyledText } from '../text/styled-text';

/**
 * - `log`: what the device said by itself.
 * - `reply`: its answer to a user's command.
 * - `dump`: a frame's own lines, where the user typed the dump command.
 * - `typing`: a command line or the completions of one.
 */
export type LineKind = 'log' | 'reply' | 'dump' | 'typing';

export interface DeviceLine extends StyledText {
    readonly kind: LineKind;
}

/** A `printk` during a command cannot be told from its reply, so a log keeps both. */
export function belongsInLog({ kind, text }: DeviceLine): boolean {
    return (kind === 'log' || kind === 'reply') && text !== '';
}
