import { DeviceError } from '../../common/device-error';

/** A two-way stream of bytes to a device. */
export interface Link {
    write(bytes: Uint8Array): void;
    close(): Promise<void>;
}

export interface LinkListener {
    /** The chunk may be overwritten once this returns. */
    onData(chunk: Uint8Array): void;
    /** Called at most once, and not after `close`. */
    onLost(error: DeviceError): void;
}

export interface LinkOptions {
    readonly device: string;
    readonly baudRate: number;
}

export type LinkOpener = (options: LinkOptions, listener: LinkListener) => Promise<Link>;
