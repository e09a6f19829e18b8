import { Problem } from './device-error';
import { DeviceProfile, Signals } from './line-settings';
import { PortInfo } from './port-info';
import { Frame } from './screen/frame';
import { SessionStatus } from './session-status';
import { DeviceLine } from './shell/device-line';
import { Dialect, KeyPress } from './shell/dialect';
import { StyledText } from './text/styled-text';

export const BOARDS_PATH = '/services/boardside/boards';
export const DEVICE_MONITOR_PATH = '/services/boardside/device-monitor';
export const FIRST_BOARD = 1;

export interface ConnectOptions extends DeviceProfile {
    readonly device: string;
}

export interface ElfChoice {
    /** A path, which may be relative to the first folder. Empty means that it is looked for. */
    readonly chosen: string;
    /** The URIs of the workspace's folders. */
    readonly folders: readonly string[];
}

export interface MonitorSettings extends Dialect {
    readonly elf?: ElfChoice;
    readonly autoReconnect: boolean;
}

export interface ConnectionState {
    /** `lent` means that a task has the port. */
    readonly phase: 'disconnected' | 'connecting' | 'connected' | 'reconnecting' | 'lent';
    /** Why the last connection failed or ended. */
    readonly problem?: Problem;
    readonly port?: PortInfo;
}

export interface FileLogging {
    readonly path: string;
    /** Why it has stopped. */
    readonly problem?: Problem;
}

export interface MonitorState extends ConnectionState {
    /** The present connection, or the last one. */
    readonly options?: ConnectOptions;
    readonly session?: SessionStatus;
    readonly logFile?: FileLogging;
    /** Where the screen comes from, if not from the shell. */
    readonly frameSource?: string;
    /** The steps so far, while a UI test is being recorded. */
    readonly draftSteps?: readonly string[];
    /** A window has a half-typed line in its serial terminal, and no other one shows the screen. */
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

/** The other windows on a board, as one window sees them. */
export interface Company {
    readonly windows: number;
    readonly typing: boolean;
    /** The command that occupies the shell is theirs, and so are the keystrokes that it reads. */
    readonly runsCommand: boolean;
}

export const ALONE: Company = { windows: 0, typing: false, runsCommand: false };

/** What has changed since a window's last update. */
export interface MonitorUpdate extends LineBatch {
    readonly state: MonitorState;
    readonly frame?: ReceivedFrame;
    /** Undefined until the first frame of a connection. */
    readonly frameAgeMs?: number;
    readonly unfinishedLine: StyledText;
    readonly typedAhead: string;
    readonly company: Company;
    /** For this window's terminal alone. */
    readonly notices: readonly string[];
    /** For a window that wants them. A jump in the offset means that it has missed some. */
    readonly bytes?: { readonly offset: number; readonly data: Uint8Array };
    /** The `byteStream` that the bytes belong to. */
    readonly byteStream?: number;
}

/** What one window needs. */
export interface ViewerNeeds {
    /** Undefined while the window does not show the screen. */
    readonly pollIntervalMs?: number;
    readonly typing: boolean;
    /** Its debugger has halted this board. */
    readonly halted?: boolean;
    /** A file is being sent. */
    readonly sending?: boolean;
    /** A new number asks for the bytes as they came, from the oldest that is kept. */
    readonly byteStream?: number;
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

export interface BoardsClient {
    notifyBoards(ids: number[]): void;
}

export interface BoardsService {
    list(): Promise<{ readonly ids: number[]; readonly startedWithDevice: boolean }>;
    add(): Promise<number>;
    remove(id: number): Promise<void>;
    listPorts(): Promise<PortListing>;
    /** The port that a serial path or a `usb:` identity stands for. */
    findPort(device: string): Promise<PortInfo | undefined>;
}

/** One window's handle on one board. */
export interface DeviceMonitorService {
    /** Starts the updates. */
    attach(board: number, cursor?: LineCursor): Promise<void>;
    detach(): Promise<void>;
    /** A failure is reported in the state. */
    connect(options: ConnectOptions): Promise<void>;
    disconnect(): Promise<void>;
    setNeeds(needs: ViewerNeeds): Promise<void>;
    configure(settings: MonitorSettings): Promise<void>;
    probe(): Promise<Outcome<void>>;
    capture(): Promise<Outcome<void>>;
    pressKey(press: KeyPress): Promise<Outcome<void>>;
    runCommand(text: string): Promise<Outcome<string[]>>;
    complete(line: string): Promise<Outcome<string>>;
    /** Keystrokes, in which Enter becomes `lineEnding`. */
    type(keystrokes: string, lineEnding: string): Promise<Outcome<void>>;
    writeBytes(bytes: Uint8Array): Promise<Outcome<void>>;
    setSignals(signals: Signals): Promise<Outcome<void>>;
    sendBreak(): Promise<Outcome<void>>;
    interrupt(): Promise<Outcome<void>>;
}
