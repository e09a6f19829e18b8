import { ProblemKind, problemOf } from '@boardside/device-monitor-extension/lib/common/device-error';

/** What each means, which is also its message unless there is more to say. */
export const STATUSES = {
    OK: 'It is done.',
    NO_IDE: 'No Boardside IDE is running. Ask the user to start it, and call again.',
    NO_DEBUG_SESSION: 'No target is being debugged. Ask the user to press F5 in the IDE, or to give `boardside mcp` a --launch.',
    NO_DEVICE: 'No board is connected. Ask the user to connect one in the Device Monitor, or to give `boardside mcp` a --device.',
    NO_VARIABLES: 'Live Watch has no value to record. Add a variable, or expand a structure.',
    NO_SVD_FILE: 'The peripherals are unknown. Set "svdFile" in launch.json, and start the session again.',
    NO_TRACE: 'No trace is being read. Ask the user to open a trace source, or to set "swoConfig" in launch.json.',
    NO_USER: 'A manual recording needs a window of the IDE, and there is none. Use record_livewatch_variables, or ask for the IDE.',
    MANUAL_MODE_REQUIRED: 'The user allows only manual recordings. Use record_livewatch_variables_manual.',
    CANCELLED_BY_USER: 'The user has cancelled it. Ask before trying again.',
    CHANGES_DISABLED: 'The user has turned off the tools that change the target, by boardside.mcp.allowChanges or --read-only.',
    TARGET_RUNNING: 'The target is running. Call pause_target first.',
    TARGET_HALTED: 'The target is halted, so its shell does not answer. Call continue_target first.',
    BUSY: 'The shell is in use. Try again later.',
    TIMEOUT: 'It did not end in time.',
    NOT_FOUND: 'There is nothing of that name.',
    BAD_ARGUMENT: 'An argument is missing, wrong or unsafe.',
    ERROR: 'It has failed for another reason, which the message gives.'
};

type Status = keyof typeof STATUSES;

export interface Answer {
    /** `OK` unless given. */
    readonly status?: Status;
    readonly png?: Uint8Array;
    readonly [key: string]: unknown;
}

export class Refusal extends Error {
    constructor(readonly status: Status, message = STATUSES[status]) {
        super(message);
    }
}

const DEVICE_STATUSES: Partial<Record<ProblemKind, Status>> = {
    'disconnected': 'NO_DEVICE', 'unplugged': 'NO_DEVICE', 'halted': 'TARGET_HALTED', 'shell-in-use': 'BUSY',
    'bad-request': 'BAD_ARGUMENT', 'silent': 'TIMEOUT'
};

export function answerFor(error: unknown): Answer {
    const { kind, message } = problemOf(error);
    return { status: error instanceof Refusal ? error.status : DEVICE_STATUSES[kind] ?? 'ERROR', message };
}
