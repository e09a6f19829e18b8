import { DeviceError } from '../../common/device-error';
import { LineSettings, Signals } from '../../common/line-settings';
import { PortInfo } from '../../common/port-info';

/** A two-way stream of bytes to a device. */
export interface Link {
    /** The serial port behind it, if any. */
    readonly port?: PortInfo;
    /** Resolves once the system has taken the bytes. A failure is reported through `onLost`. */
    write(bytes: Uint8Array): Promise<void>;
    /** Where the other end can be made to wait. */
    pauseUntil?(ready: Promise<unknown>): void;
    setSignals?(signals: Signals): Promise<void>;
    /** Only the demo device can: its clock and its animation stay as at boot. */
    holdStill?(still: boolean): void;
    sendBreak?(): Promise<void>;
    close(): Promise<void>;
}

export interface LinkListener {
    /** The chunk may be overwritten once this returns. */
    onData(chunk: Uint8Array): void;
    /** Called at most once, and not after `close`. */
    onLost(error: DeviceError): void;
}

export interface LinkOptions extends Partial<LineSettings> {
    readonly device: string;
    readonly baudRate: number;
    /** The port that the device had before. It is looked for by its USB identity, under whatever name. */
    readonly formerPort?: PortInfo;
}

export type LinkOpener = (options: LinkOptions, listener: LinkListener) => Promise<Link>;
