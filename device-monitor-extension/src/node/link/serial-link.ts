import { readSync } from 'node:fs';
import { DeviceError } from '../../common/device-error';
import { Link, LinkListener, LinkOptions } from './link';
import { OpenPort, loadSerialDriver } from './serial-driver';
import { explainOpenFailure, refuseNonDevice } from './serial-problems';

const READ_BUFFER_SIZE = 64 * 1024;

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
    private readonly buffer = Buffer.allocUnsafe(READ_BUFFER_SIZE);
    private writing = Promise.resolve();
    private closing?: Promise<void>;

    constructor(private readonly path: string, private readonly port: OpenPort, private readonly listener: LinkListener) {
        void this.readUntilClosed();
    }

    write(bytes: Uint8Array): void {
        this.writing = this.writing.then(() => this.port.write(Buffer.from(bytes))).catch(() => this.lose());
    }

    close(): Promise<void> {
        // Closing a port that has vanished can fail, and it is free all the same.
        return this.closing ??= this.port.close().catch(() => undefined);
    }

    private async readUntilClosed(): Promise<void> {
        for (;;) {
            const length = await this.read().catch(() => 0);
            if (length === 0 || this.closing) {
                return this.lose();
            }
            this.listener.onData(this.buffer.subarray(0, length));
        }
    }

    /** On Unix, serialport's own read spins for ever on a port that has hung up, and costs a thread hop per chunk. */
    private async read(): Promise<number> {
        const port = this.port;
        if (!('poller' in port)) {
            return (await port.read(this.buffer, 0, this.buffer.length)).bytesRead;
        }
        for (;;) {
            await new Promise<void>((resolve, reject) => port.poller.once('readable', error => error ? reject(error) : resolve()));
            try {
                return readSync(port.fd!, this.buffer);
            } catch (error) {
                if (!['EAGAIN', 'EINTR'].includes((error as NodeJS.ErrnoException).code ?? '')) {
                    throw error;
                }
            }
        }
    }

    private lose(): void {
        if (!this.closing) {
            const error = new DeviceError('unplugged', `${this.path} was unplugged or reset. Plug it in and connect again.`);
            void this.close().then(() => this.listener.onLost(error));
        }
    }
}
