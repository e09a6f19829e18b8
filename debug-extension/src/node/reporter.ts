import { Severity } from '../common/debug-messages';

export interface Progress {
    report(message: string, percentage?: number): void;
    end(): void;
}

/** How the debugger speaks to its user, in an editor or in a terminal. */
export interface Reporter {
    /** The user is in Boardside's own editor. */
    readonly isIde?: boolean;
    /** For the record: what GDB, a server or the target printed. */
    print(text: string): void;
    /** The user should not miss this. */
    notify(severity: Severity, text: string): void;
    startProgress(title: string): Progress;
}
