import { Problem } from './device-error';
import { PortInfo } from './port-info';
import { Frame } from './screen/frame';
import { SessionStatus } from './session-status';
import { DeviceLine } from './shell/device-line';
import { Dialect, KeyPress } from './shell/dialect';
import { StyledText } from './text/styled-text';

export const DEVICE_MONITOR_PATH = '/services/boardside/device-monitor';

export interface ConnectOptions {
    readonly device: string;
    readonly baudRate: number;
}

export interface MonitorState {
    readonly phase: 'disconnected' | 'connecting' | 'connected';
    /** The present connection, or the last one. */
    readonly options?: ConnectOptions;
    /** Why the last connection failed or ended. */
    readonly problem?: Problem;
    readonly session?: SessionStatus;
    /** Somebody has a half-typed line in a serial terminal. */
    readonly pausedForTyping: boolean;
}

export interface ReceivedFrame {
    readonly frame: Frame;
    /** In milliseconds, on the backend's clock. */
    readonly receivedAt: number;
    /** How many frames this connection has had. A slow window skips some. */
    readonly count: number;
}

/** A place in the stream of lines, which lets a window that was cut off carry on where it was. */
export interface LineCursor {
    readonly stream: string;
    readonly next: number;
}

export interface LineBatch {
    readonly lines: readonly DeviceLine[];
    /** Lines that left the backlog before this window took them. */
    readonly missed: number;
    readonly cursor: LineCursor;
}

/** What has changed since a window's last update. */
export interface MonitorUpdate extends LineBatch {
    readonly state: MonitorState;
    readonly frame?: ReceivedFrame;
    /** Undefined until the first frame of a connection. */
    readonly frameAgeMs?: number;
    readonly unfinishedLine: StyledText;
    readonly typedAhead: string;
}

/** What one window needs of the poll. */
export interface ViewerNeeds {
    /** Undefined while the window does not show the screen. */
    readonly pollIntervalMs?: number;
    readonly typing: boolean;
}

export interface PortListing {
    readonly ports: readonly PortInfo[];
    readonly problem?: Problem;
}

/** An error loses its class over RPC, so an expected one travels as a value. */
export type Outcome<T> = { readonly value: T; readonly problem?: undefined } | { readonly problem: Problem };

export interface DeviceMonitorClient {
    /** The next update waits until this one has been taken in. */
    receive(update: MonitorUpdate): Promise<void>;
}

export const DeviceMonitorService = Symbol('DeviceMonitorService');
export interface DeviceMonitorService {
    /** Starts the updates. */
    attach(cursor?: LineCursor): Promise<{ readonly startedWithDevice: boolean }>;
    listPorts(): Promise<PortListing>;
    /** A failure is reported in the state. */
    connect(options: ConnectOptions): Promise<void>;
    disconnect(): Promise<void>;
    setNeeds(needs: ViewerNeeds): Promise<void>;
    setCustomCommands(commands: Partial<Dialect>): Promise<void>;
    probe(): Promise<Outcome<void>>;
    capture(): Promise<Outcome<void>>;
    pressKey(press: KeyPress): Promise<Outcome<void>>;
    runCommand(text: string): Promise<Outcome<string[]>>;
    complete(line: string): Promise<Outcome<string>>;
    writeRaw(text: string): Promise<Outcome<void>>;
    interrupt(): Promise<Outcome<void>>;
}
