import { DeviceError } from '../../common/device-error';
import { Frame } from '../../common/screen/frame';
import { Dialect, KeyPress } from '../../common/shell/dialect';
import { findFailure, isUnknownCommand } from '../../common/shell/protocol-reply';
import { dumpCommand, keyCommand } from '../../common/shell/shell-command';
import { Priority } from './command-queue';
import { DeviceProbe, dumpFailure } from './device-probe';
import { PollTarget } from './screen-poller';
import { SessionState } from './session-state';
import { Answer } from './shell-channel';
import { UserShell } from './user-shell';

const RETRY_AFTER_PROBLEM_MS = 1000;
const CAPTURE_ATTEMPTS = 5;

/** The two commands of the device's dialect: one fetches its screen, and the other presses its keys. */
export class DeviceScreen implements PollTarget {
    constructor(
        private readonly state: SessionState,
        private readonly prober: DeviceProbe,
        private readonly shell: UserShell,
        private readonly onKey: (press: KeyPress) => void
    ) { }

    async capture(): Promise<Frame> {
        let damage = 'no frame came';
        for (let attempt = 0; attempt < CAPTURE_ATTEMPTS; attempt++) {
            const { frame, droppedFrame } = await this.withDialect('user', dialect => this.dump(dialect));
            if (frame) {
                return frame;
            }
            if (this.state.status.problem) {
                throw DeviceError.from(this.state.status.problem);
            }
            damage = droppedFrame ?? damage;
        }
        const message = `${CAPTURE_ATTEMPTS} frames in a row were damaged (${damage}). Check the cable and the baud rate.`;
        throw new DeviceError('dump-failed', message);
    }

    /** `onTurn` is called when the key has the shell to itself. */
    pressKey(press: KeyPress, onTurn?: () => void): Promise<void> {
        return this.withDialect('key', async dialect => {
            onTurn?.();
            this.onKey(press);
            const command = keyCommand(dialect, press);
            const { reply, finished } = await this.prober.ask(command);
            const failure = findFailure(reply);
            if (failure) {
                throw new DeviceError('key-failed', `The firmware refused the key: "${failure}".`);
            }
            if (isUnknownCommand(command, reply)) {
                throw new DeviceError('key-failed', `This firmware has no "${dialect.keyCommand}" command. If it has another, set that.`);
            }
            if (!finished) {
                throw DeviceError.from(this.prober.silence);
            }
        });
    }

    minimumIntervalMs(): number | undefined {
        const { dialect, occupant, halted, problem } = this.state.status;
        return !dialect || occupant || halted ? undefined : problem ? RETRY_AFTER_PROBLEM_MS : 0;
    }

    async poll(): Promise<void> {
        await this.shell.clearRawInput();
        const { ability, dialect } = this.state.status;
        // A device that has stopped answering gets a blank line, so that polls don't pile up in its input.
        if (dialect && (ability === 'screen' || await this.prober.greet())) {
            await this.dump(dialect);
        }
    }

    private async withDialect<T>(priority: Priority, job: (dialect: Dialect) => Promise<T>): Promise<T> {
        this.state.refuseIfOccupied();
        if (this.state.status.ability !== 'screen') {
            await this.prober.probe();
        }
        const { ability, dialect, problem = this.prober.silence } = this.state.status;
        if (ability === 'plain') {
            throw new DeviceError('unsupported', 'There is no screen or pad in plain mode. Turn it off in the line settings.');
        }
        if (!dialect || ability === 'nothing') {
            throw DeviceError.from(problem);
        }
        return this.shell.exclusively(priority, () => job(dialect));
    }

    private async dump(dialect: Dialect): Promise<Answer> {
        const command = dumpCommand(dialect);
        const answer = await this.prober.ask(command);
        if (answer.frame || (answer.droppedFrame && answer.finished)) {
            this.state.adopt({ ability: 'screen', dialect });
        } else if (!answer.finished) {
            this.state.adopt({ ability: 'nothing', dialect, problem: this.prober.silence });
        } else if (isUnknownCommand(command, answer.reply)) {
            // Other firmware has been flashed.
            await this.prober.examine();
        } else {
            this.state.adopt({ ability: 'screen', dialect, problem: dumpFailure(answer) });
        }
        return answer;
    }
}
