import { DeviceProfile, LINE_ENDINGS } from '../line-settings';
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
        private readonly device: Pick<DeviceMonitorService, 'writeBytes'>,
        private readonly profile: () => Pick<DeviceProfile, 'lineEnding' | 'localEcho'>
    ) { }

    show({ state, bytes }: Pick<MonitorUpdate, 'state' | 'bytes'>): void {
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
        const encoder = new TextEncoder();
        const bytes = encoder.encode(data.replace(/\r\n?|\n/g, LINE_ENDINGS[lineEnding]));
        if (localEcho) {
            this.surface.write(this.view.sent(lineEnding === 'none' && data === '\r' ? encoder.encode('\n') : bytes));
        }
        const { problem } = await this.device.writeBytes(bytes);
        if (problem) {
            this.say(problem.message);
        }
    }

    private say(message: string): void {
        this.surface.write(this.view.remark(remark(message).styled));
    }
}
