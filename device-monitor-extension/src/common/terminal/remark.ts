import { MonitorState } from '../monitor-protocol';
import { RESET_STYLE, StyledText, renderLine } from '../text/styled-text';

export const MAX_PASTE_LENGTH = 64 * 1024;

/** Boardside's own words, set apart from the device's. They may quote a device, so its control codes are made harmless. */
export function remark(message: string): Required<StyledText> {
    const { text } = renderLine(message);
    return { text, styled: `\x1b[0;2;3m${text}${RESET_STYLE}` };
}

export function whyNotConnected({ phase, options, problem }: MonitorState): string | undefined {
    return {
        connected: undefined,
        connecting: `Connecting to ${options?.device}…`,
        reconnecting: `${problem?.message ?? ''} Waiting for the device to come back…`.trim(),
        lent: 'A task has the port. It is taken back when the task ends.',
        disconnected: problem?.message ?? 'No device is connected.'
    }[phase];
}
