import { SwoConfig } from '../trace/swo-config';

export const DEBUG_TYPES = ['boardside', 'bmp-debug', 'cortex-debug', 'gdbtarget'] as const;
export type DebugType = typeof DEBUG_TYPES[number];

export const SERVER_TYPES = ['bmp', 'qemu', 'external', 'openocd', 'pyocd', 'jlink'] as const;
export type ServerType = typeof SERVER_TYPES[number];

export const isDebugType = (type: unknown): type is DebugType => DEBUG_TYPES.includes(type as DebugType);

export interface SymbolFile {
    readonly file: string;
    readonly offset?: number | string;
    readonly textaddress?: number | string;
    readonly sections?: readonly { readonly name: string; readonly address: number | string }[];
}

export interface RttConfig {
    readonly enabled?: boolean;
    readonly address?: string | number;
    readonly searchSize?: number;
    readonly searchId?: string;
    readonly clearSearch?: boolean;
    readonly polling_interval?: number;
    readonly decoders?: readonly { readonly port?: number; readonly label?: string }[];
}

export interface Core extends Pick<Launch, 'gdbTarget' | 'svdFile' | 'rtos'> {
    readonly pname: string;
    readonly executable?: string;
}

export interface Framebuffer {
    readonly symbol: string;
    readonly width: number;
    readonly height: number;
}

export type Phase = 'Launch' | 'Attach' | 'Reset' | 'Restart';

type CommandLists = {
    readonly [Name in `${'pre' | 'override' | 'post'}${Phase}Commands` | `post${'Start' | 'Reset' | 'Restart'}SessionCommands`]?: string[];
};

/** What every type of configuration maps onto. `launch-attributes.ts` says what each attribute means. */
export interface Launch extends CommandLists {
    readonly request: 'launch' | 'attach';
    readonly servertype: ServerType;
    readonly cwd: string;
    readonly executable: string;
    readonly loadFiles?: string[];
    readonly symbolFiles?: (string | SymbolFile)[];
    readonly sourceFileMap?: Record<string, string>;
    readonly runToEntryPoint?: string;
    readonly breakAfterReset?: boolean;
    readonly continueAfterAttach?: boolean;
    readonly overridePreEndSessionCommands?: string[];

    readonly gdbPath?: string;
    readonly armToolchainPath?: string;
    readonly toolchainPrefix?: string;
    readonly debuggerArgs?: string[];
    readonly showDevDebugOutput?: boolean | string;

    readonly port?: string;
    readonly interface?: 'swd' | 'jtag' | 'cjtag';
    readonly targetId?: string;
    readonly powerOverBMP?: 'enable' | 'disable' | 'lastState';
    readonly serialNumber?: string;
    readonly gdbTarget?: string;
    readonly silenceTimeout: number;

    readonly serverpath?: string;
    readonly serverArgs?: string[];
    readonly serverCwd?: string;
    readonly serverEnvironment?: Record<string, string>;
    readonly overrideGDBServerStartedRegex?: string;
    readonly machine?: string;
    readonly cpu?: string;
    readonly configFiles?: string[];
    readonly searchDir?: string[];
    readonly openOCDPreConfigLaunchCommands?: string[];
    readonly openOCDLaunchCommands?: string[];
    readonly boardId?: string;
    readonly cmsisPack?: string;
    readonly device?: string;
    readonly ipAddress?: string;
    readonly jlinkscript?: string;

    readonly pname?: string;
    readonly cores?: readonly Core[];
    readonly svdFile?: string;
    readonly cbuildRunFile?: string;

    readonly rtos?: string;
    readonly rttEnabled?: boolean;
    readonly rttConfig?: RttConfig;
    /** Only where it is enabled. */
    readonly swoConfig?: SwoConfig;
    readonly monitor?: string;
    readonly screen?: Framebuffer;
    readonly liveWatch?: { readonly samplesPerSecond?: number };
}

/** The settings `bmp-debug.*` that find GDB, for the platform that GDB runs on. */
export interface GdbSettings {
    readonly gdbPath?: string;
    readonly armToolchainPath?: string;
    readonly armToolchainPrefix?: string;
}

export const GDB_SETTINGS: readonly (keyof GdbSettings)[] = ['gdbPath', 'armToolchainPath', 'armToolchainPrefix'];

export type Platform = 'linux' | 'osx' | 'windows';

/** `read` takes the full name of a setting. */
export function readGdbSettings(read: (name: string) => unknown, platform: Platform): GdbSettings {
    return Object.fromEntries(GDB_SETTINGS.map(name =>
        [name, [`bmp-debug.${name}.${platform}`, `bmp-debug.${name}`].map(read).find(value => value && typeof value === 'string')]));
}
