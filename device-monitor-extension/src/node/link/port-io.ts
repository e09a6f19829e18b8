import { readSync, writeSync } from 'node:fs';
import { OpenPort } from './serial-driver';

const READ_BUFFER_SIZE = 64 * 1024;
/** After a shorter read, another would only cost an exception. */
const MORE_IS_LIKELY_FROM = 1024;
/** libuv's flags. */
const EVENT_FLAGS = { readable: 1, writable: 2 };

type UnixPort = Extract<OpenPort, { poller: unknown }>;

/** Each call fails once the port has gone. */
export interface PortIo {
    /** The result is overwritten by the next read. */
    read(): Promise<Uint8Array>;
    write(bytes: Uint8Array): Promise<void>;
}

export function createPortIo(port: OpenPort): PortIo {
    const buffer = Buffer.allocUnsafe(READ_BUFFER_SIZE);
    return 'poller' in port ? new UnixPortIo(port, buffer) : {
        read: async () => buffer.subarray(0, (await port.read(buffer, 0, buffer.length)).bytesRead),
        write: bytes => port.write(Buffer.from(bytes))
    };
}

/** serialport's own read spins for ever on a port that has hung up, and its reads and writes each cost a thread hop. */
class UnixPortIo implements PortIo {
    private awaitedEvents = 0;

    constructor(private readonly port: UnixPort, private readonly buffer: Buffer) { }

    async read(): Promise<Uint8Array> {
        let length = 0;
        while (length === 0) {
            await this.until('readable');
            length = this.readWhatWaits();
        }
        return this.buffer.subarray(0, length);
    }

    async write(bytes: Uint8Array): Promise<void> {
        for (let written = 0; written < bytes.length;) {
            const count = unlessItWouldBlock(() => writeSync(this.port.fd!, bytes, written));
            written += count ?? 0;
            if (count === undefined) {
                await this.until('writable');
            }
        }
    }

    /** A tty hands over 4 KB at a time. */
    private readWhatWaits(): number {
        let length = 0;
        try {
            while (length < this.buffer.length) {
                const count = unlessItWouldBlock(() => readSync(this.port.fd!, this.buffer, length, this.buffer.length - length, null));
                if (count === 0) {
                    throw new Error('The port has hung up.');
                }
                length += count ?? 0;
                if ((count ?? 0) < MORE_IS_LIKELY_FROM) {
                    break;
                }
            }
        } catch (error) {
            // The last bytes go out first, and the next read fails again.
            if (length === 0) {
                throw error;
            }
        }
        return length;
    }

    private until(event: keyof typeof EVENT_FLAGS): Promise<void> {
        return new Promise((resolve, reject) => {
            if (!this.port.isOpen) {
                throw new Error('The port is closed.');
            }
            this.port.poller.once(event, error => {
                this.awaitedEvents &= ~EVENT_FLAGS[event];
                return error ? reject(error) : resolve();
            });
            this.awaitedEvents |= EVENT_FLAGS[event];
            // The poller watches only for what it was asked last, so a blocked write would stop the reading.
            if (this.awaitedEvents !== EVENT_FLAGS[event]) {
                this.port.poller.poll(this.awaitedEvents);
            }
        });
    }
}

function unlessItWouldBlock(transfer: () => number): number | undefined {
    try {
        return transfer();
    } catch (error) {
        if (['EAGAIN', 'EINTR'].includes((error as NodeJS.ErrnoException).code ?? '')) {
            return undefined;
        }
        throw error;
    }
}
