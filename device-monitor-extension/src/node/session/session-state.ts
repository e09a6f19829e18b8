import { DeviceError } from '../../common/device-error';
import { Findings, HALTED, SessionStatus, ShellOccupant } from '../../common/session-status';

const OCCUPIED: Record<ShellOccupant, string> = {
    'command': 'The shell is still running a command. Wait for it, or press Ctrl+C in the serial terminal.',
    'key-emulator': 'The key emulator is running, so every byte would be a key press. End it with R in the serial terminal.'
};

/** Holds a session's status, and reports it only when it really changes. */
export class SessionState {
    constructor(public status: SessionStatus, private readonly onChange: () => void) { }

    update(changes: Partial<SessionStatus>): void {
        if (Object.entries(changes).some(([name, value]) => this.status[name as keyof SessionStatus] !== value)) {
            this.status = { ...this.status, ...changes };
            this.onChange();
        }
    }

    adopt({ ability, dialect, problem }: Findings): void {
        this.update({ ability, dialect, problem: problem?.message === this.status.problem?.message ? this.status.problem : problem });
    }

    /** Why the shell takes no command just now, if it does not. */
    get refusal(): DeviceError | undefined {
        const { halted, occupant } = this.status;
        return halted ? new DeviceError('halted', HALTED) : occupant && new DeviceError('shell-in-use', OCCUPIED[occupant]);
    }

    refuseIfHalted(): void {
        if (this.status.halted) {
            throw this.refusal;
        }
    }

    refuseIfOccupied(): void {
        if (this.refusal) {
            throw this.refusal;
        }
    }
}
