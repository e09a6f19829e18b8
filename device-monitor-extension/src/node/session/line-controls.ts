import { DeviceError } from '../../common/device-error';
import { Signals } from '../../common/line-settings';
import { PortInfo } from '../../common/port-info';
import { SessionState } from './session-state';
import { ShellChannel } from './shell-channel';

/** What a link can do besides carrying a shell. */
export class LineControls {
    constructor(private readonly channel: ShellChannel, private readonly state: SessionState, private readonly device: string) { }

    get port(): PortInfo | undefined {
        return this.channel.link?.port;
    }

    async setSignals(signals: Signals): Promise<void> {
        await (this.channel.link?.setSignals?.(signals) ?? this.refuse('has no DTR and RTS lines. They need a serial port.'));
        this.state.update({ signals });
    }

    async sendBreak(): Promise<void> {
        await (this.channel.link?.sendBreak?.() ?? this.refuse('cannot send a break. That needs a serial port or telnet://.'));
    }

    holdStill(still: boolean): void {
        this.channel.link?.holdStill?.(still);
    }

    private refuse(reason: string): never {
        throw new DeviceError('unsupported', `${this.device} ${reason}`);
    }
}
