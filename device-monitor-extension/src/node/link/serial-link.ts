import { DeviceError } from '../../common/device-error';
import { Link, LinkListener, LinkOptions } from './link';
import { PortIo, createPortIo } from './port-io';
import { OpenPort, loadSerialDriver } from './serial-driver';
import { explainOpenFailure, refuseNonDevice } from './serial-problems';

export async function openSerialLink({ device, baudRate }: LinkOptions, listener: LinkListener): Promise<Link> {
    const driver = loadSerialDriver();
    await refuseNonDevice(device);
    try {
        return new SerialLink(device, await driver.open({ path: device, baudRate }), listener);
    } catch (error) {
        throw await explainOpenFailure(device, error);
    }
}

class SerialLink implements Link {
    private readonly io: PortIo;
    private writing = Promise.resolve();
    private closing?: Promise<void>;

    constructor(private readonly path: string, private readonly port: OpenPort, private readonly listener: LinkListener) {
        this.io = createPortIo(port);
        void this.readUntilClosed();
    }

    write(bytes: Uint8Array): void {
        this.writing = this.writing.then(() => this.io.write(bytes)).catch(() => this.lose());
    }

    close(): Promise<void> {
        // Closing a port that has vanished can fail, and it is free all the same.
        return this.closing ??= this.port.close().catch(() => undefined);
    }

    private async readUntilClosed(): Promise<void> {
        for (;;) {
            const chunk = await this.io.read().catch(() => undefined);
            if (!chunk || this.closing) {
                return this.lose();
            }
            this.listener.onData(chunk);
        }
    }

    private lose(): void {
        if (!this.closing) {
            const error = new DeviceError('unplugged', `${this.path} was unplugged or reset. Plug it in and connect again.`);
            void this.close().then(() => this.listener.onLost(error));
        }
    }
}
