import { Launch } from '../../common/launch/launch';
import { SwoConfig } from '../../common/trace/swo-config';
import { SwoLine } from '../../common/trace/swo-line';
import { Channels } from '../channels';
import { Gdb } from '../gdb/gdb';
import { ChildProgram } from '../launch/child-program';
import { LiveMemory } from '../remote/memory';
import { OpenLink, RemoteClient } from '../remote/remote-client';
import { RemoteProxy } from '../remote/remote-proxy';
import { Reporter } from '../reporter';
import { Resources } from '../resources';
import { QemuLog } from '../trace/qemu-log';
import { SwoCapture } from '../trace/swo-capture';

export interface ServerContext {
    readonly launch: Launch;
    readonly reporter: Reporter;
    readonly channels: Channels;
    readonly resources: Resources;
}

/** A halted target that GDB is connected to. */
export interface Connected extends ServerContext {
    readonly gdb: Gdb;
    readonly remote: RemoteClient;
    readonly proxy: RemoteProxy;
    /** Whether the image is ours to write: after a launch, but not after an attach. */
    readonly ownsImage: boolean;
    /** Writes the image, and does nothing else. */
    download(): Promise<void>;
}

/** How one kind of probe or server receives SWO. */
export interface SwoSupport {
    /** `device` gives the server's TCP port for SWO, or throws where that is not known. */
    capture(target: Connected, config: SwoConfig, device: () => string): Promise<SwoCapture>;
    /** Where the server sets up the TPIU even for another receiver. */
    setLine?(target: Connected, line: SwoLine): Promise<void>;
    /** It can unpack the ITM's text to a serial port of its own. */
    readonly decodes?: boolean;
}

/** How to get things done on one kind of probe or server. */
export interface Dialect {
    /** Gets from the connection to a halted core. */
    attach?(target: Connected): Promise<void>;
    /** Leaves the core halted at its first instruction. */
    reset(target: Connected): Promise<void>;
    /** Where a reset, a download and another reset are not the way. */
    program?(target: Connected): Promise<void>;
    /** Where detaching leaves the core halted. */
    readonly resumeCommand?: string;
    /** A second client can reach memory while the core runs. */
    readonly takesSecondClient?: boolean;
    /** Where a plain write does not reach peripherals. */
    write?(remote: RemoteClient, address: number, bytes: Uint8Array): Promise<void>;
    /** Where the process stack pointer is none of the registers that GDB sees. */
    readPsp?(remote: RemoteClient): Promise<number | undefined>;
    readonly swo?: SwoSupport;
}

/** A probe or server, ready for GDB. */
export interface Endpoint {
    /** Starts a sentence. */
    readonly name: string;
    readonly openLink: OpenLink;
    /** Nothing where it has to be found out. */
    readonly dialect?: Dialect;
    /** The server, if we started it. */
    readonly program?: ChildProgram;
    readonly liveMemory?: LiveMemory;
    /** The device that carries the target's UART. */
    readonly uart?: string;
    /** The serial port on which the probe can send RTT. */
    readonly rttPort?: string;
    /** The TCP port that we have given the server for SWO. */
    readonly swoDevice?: string;
    /** Takes the place of trace hardware. */
    readonly log?: QemuLog;
    /** HOST:PORT of the server for each core after the first. */
    readonly otherCores?: readonly string[];
    /** The target ends with the session. */
    readonly emulated?: boolean;
}

export type ServerKind = (context: ServerContext) => Promise<Endpoint>;
