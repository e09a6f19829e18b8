import { DeviceProfile, LINE_ENDINGS, withLineEnding } from '../line-settings';
import { DeviceMonitorService, MonitorUpdate } from '../monitor-protocol';
import { ByteView } from './byte-views';
import { MAX_PASTE_LENGTH, remark, whyNotConnected } from './remark';
import { TerminalSurface } from './terminal-painter';

/** The serial terminal for a device with no Zephyr shell: each keystroke goes out at once, and each byte is shown as it comes. */
export class ByteConsole {
    private nextOffset?: number;
    private absence?: string;

    constructor(
        private readonly surface: TerminalSurface,
        private readonly view: ByteView,
        private readonly device: Pick<DeviceMonitorService, 'type'>,
        private readonly profile: () => Pick<DeviceProfile, 'lineEnding' | 'localEcho'>
    ) { }

    show({ state, bytes, notices }: Pick<MonitorUpdate, 'state' | 'bytes' | 'notices'>): void {
        if (bytes) {
            const missed = bytes.offset - (this.nextOffset ?? bytes.offset);
            if (missed > 0) {
                this.say(`${missed} bytes came too fast to show.`);
            }
            // A window that has been cut off gets all that is kept again.
            const repeated = Math.min(Math.max(0, -missed), bytes.data.length);
            this.surface.write(this.view.received(bytes.data.subarray(repeated), bytes.offset + repeated));
            this.nextOffset = Math.max(this.nextOffset ?? 0, bytes.offset + bytes.data.length);
        }
        notices.forEach(notice => this.say(notice));
        const absence = whyNotConnected(state);
        if (absence !== this.absence) {
            this.absence = absence;
            this.say(absence ?? 'Connected.');
        }
    }

    type(data: string): void {
        if (data.length > MAX_PASTE_LENGTH) {
            this.say(`Nothing was sent: a paste may have ${MAX_PASTE_LENGTH} characters. Use Send File.`);
        } else if (!this.absence) {
            void this.send(data);
        }
    }

    interrupt(): void {
        this.type('\x03');
    }

    private async send(data: string): Promise<void> {
        const { lineEnding, localEcho } = this.profile();
        if (localEcho) {
            this.surface.write(this.view.sent(new TextEncoder().encode(withLineEnding(data, LINE_ENDINGS[lineEnding] || '\n'))));
        }
        const { problem } = await this.device.type(data, LINE_ENDINGS[lineEnding]);
        if (problem && problem.kind !== 'cancelled') {
            this.say(problem.message);
        }
    }

    private say(message: string): void {
        this.surface.write(this.view.remark(remark(message).styled));
    }
}
