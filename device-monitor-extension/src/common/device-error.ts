export type ProblemKind =
    | 'bad-request' | 'no-serial-driver' | 'missing' | 'busy' | 'forbidden' | 'cannot-open' | 'unplugged' | 'disconnected'
    | 'silent' | 'no-shell' | 'no-dump-command' | 'dump-failed' | 'key-failed' | 'shell-in-use' | 'halted'
    | 'cancelled' | 'unsupported' | 'cannot-write' | 'unexpected';

/** Something that went wrong with a device. The message names the cause and the way out. */
export interface Problem {
    readonly kind: ProblemKind;
    readonly message: string;
}

export class DeviceError extends Error {
    constructor(readonly kind: ProblemKind, message: string) {
        super(message);
    }

    static from({ kind, message }: Problem): DeviceError {
        return new DeviceError(kind, message);
    }

    get problem(): Problem {
        return { kind: this.kind, message: this.message };
    }
}

export function messageOf(error: unknown): string {
    return error instanceof Error ? error.message : String(error);
}

export function problemOf(error: unknown): Problem {
    return error instanceof DeviceError ? error.problem : { kind: 'unexpected', message: messageOf(error) };
}
