export type LogLevel = 'err' | 'wrn' | 'inf' | 'dbg';

export interface LogFields {
    /** As the device wrote it. */
    readonly deviceTime?: string;
    readonly level?: LogLevel;
    readonly module?: string;
}

const FULL_FORMAT = /^(?:\[([^\]]{1,40})\] ?)?<(err|wrn|inf|dbg)> (?:\[[^\]]{1,40}\] )?(?:([\w./-]+): )?/;
const MINIMAL_FORMAT = /^([EWID]): /;
const MINIMAL_LEVELS: Record<string, LogLevel> = { E: 'err', W: 'wrn', I: 'inf', D: 'dbg' };
const DROPPED_MESSAGES = /^--- \d+ messages? dropped ---/;
const HEX_DUMP_ROW = /^ {2,}(?:[0-9a-f]{2} +){1,16}\|/;

/** The fields of a line from Zephyr's logger. Other lines have none. */
export function parseLogFields(text: string): LogFields {
    const full = FULL_FORMAT.exec(text);
    if (full) {
        return { deviceTime: full[1]?.trim(), level: full[2] as LogLevel, module: full[3] };
    }
    const minimal = MINIMAL_FORMAT.exec(text);
    return minimal ? { level: MINIMAL_LEVELS[minimal[1]] } : {};
}

/** What follows those fields. */
export function messageOfLine(text: string): string {
    return text.slice((FULL_FORMAT.exec(text) ?? MINIMAL_FORMAT.exec(text))?.[0].length);
}

export function reportsDroppedMessages(text: string): boolean {
    return DROPPED_MESSAGES.test(text);
}

/** Whether the logger wrote this line, which tells it from the reply to a command. */
export function isFromLogger(text: string): boolean {
    return FULL_FORMAT.test(text) || MINIMAL_FORMAT.test(text) || DROPPED_MESSAGES.test(text) || HEX_DUMP_ROW.test(text);
}
