import { closeSync, constants, openSync, readSync } from 'node:fs';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { DeviceError } from '../../common/device-error';
import { Signals, toProfile } from '../../common/line-settings';
import { PortInfo } from '../../common/port-info';
import { findPort } from './find-port';
import { Link, LinkListener, LinkOptions } from './link';
import { PortIo, createPortIo } from './port-io';
import { OpenPort, loadSerialDriver } from './serial-driver';
import { explainOpenFailure, refuseNonDevice } from './serial-problems';

const BREAK_MS = 250;
const TTY_BUFFER_SIZE = 4096;

export async function openSerialLink(options: LinkOptions, listener: LinkListener): Promise<Link> {
    const driver = loadSerialDriver();
    const port = await findPort(options);
    const { path } = port;
    const { baudRate, dataBits, parity, stopBits, flowControl, dtr, rts } = toProfile(options);
    await refuseNonDevice(path);
    const early = options.formerPort && takeEarlyBytes(path);
    try {
        const [xon, rtscts] = [flowControl === 'software', flowControl === 'hardware'];
        // Windows raises DTR at open only with `hupcl`.
        const opened = await driver.open({ path, baudRate, dataBits, parity, stopBits, rtscts, xon, xoff: xon, hupcl: dtr });
        const link = new SerialLink(port, opened, listener, early?.bytes);
        // A port that has no such lines still opens.
        await link.setSignals({ dtr, rts }).catch(() => undefined);
        link.start();
        return link;
    } catch (error) {
        throw await explainOpenFailure(path, error);
    } finally {
        early?.close();
    }
}

/** serialport throws away what waits in a port that it opens: for a board that has just come back, its first boot lines. */
function takeEarlyBytes(path: string): { bytes: Uint8Array; close(): void } | undefined {
    let descriptor: number | undefined;
    const bytes = Buffer.alloc(TTY_BUFFER_SIZE);
    let length = 0;
    try {
        descriptor = process.platform === 'linux'
            ? openSync(path, constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOCTTY)
            : undefined;
        length = descriptor === undefined ? 0 : readSync(descriptor, bytes);
    } catch {
        // Nothing waits, or the real open will say what is wrong.
    }
    // Closing it before the real open would drop DTR, which resets some boards.
    return descriptor === undefined ? undefined : { bytes: bytes.subarray(0, length), close: () => closeSync(descriptor) };
}

class SerialLink implements Link {
    private readonly io: PortIo;
    private writing = Promise.resolve();
    private closing?: Promise<void>;
    private signals: Signals = { dtr: true, rts: true };

    constructor(
        readonly port: PortInfo,
        private readonly opened: OpenPort,
        private readonly listener: LinkListener,
        private readonly earlyBytes?: Uint8Array
    ) {
        this.io = createPortIo(opened);
    }

    /** The caller gets the link before the first byte. */
    start(): void {
        void setImmediate().then(() => this.readUntilClosed());
    }

    write(bytes: Uint8Array): Promise<void> {
        return this.writing = this.writing.then(() => this.io.write(bytes)).catch(() => this.lose());
    }

    async setSignals({ dtr, rts }: Signals): Promise<void> {
        await this.opened.set({ dtr, rts, brk: false }).catch(() => {
            throw new DeviceError('unsupported', `${this.port.path} has no DTR and RTS lines. A pty or a virtual port has none.`);
        });
        this.signals = { dtr, rts };
    }

    async sendBreak(): Promise<void> {
        try {
            await this.opened.set({ ...this.signals, brk: true });
            await setTimeout(BREAK_MS);
        } catch {
            throw new DeviceError('unsupported', `${this.port.path} cannot send a break. A pty or a virtual port has no line for one.`);
        } finally {
            await this.opened.set({ ...this.signals, brk: false }).catch(() => undefined);
        }
    }

    close(): Promise<void> {
        // Closing a port that has vanished can fail, and it is free all the same.
        return this.closing ??= this.opened.close().catch(() => undefined);
    }

    private async readUntilClosed(): Promise<void> {
        const read = (): Promise<Uint8Array | undefined> => this.io.read().catch(() => undefined);
        for (let chunk = this.earlyBytes?.length ? this.earlyBytes : await read(); chunk && !this.closing; chunk = await read()) {
            this.listener.onData(chunk);
        }
        this.lose();
    }

    private lose(): void {
        if (!this.closing) {
            const error = new DeviceError('unplugged', `${this.port.path} was unplugged or reset.`);
            void this.close().then(() => this.listener.onLost(error));
        }
    }
}
