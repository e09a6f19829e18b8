export const DEBUG_SETUP_PATH = '/services/boardside/debug-setup';

/** Arm's configurations ask this command for their file. */
export const CBUILD_RUN_COMMAND = 'cmsis-csolution.getCbuildRunFile';

export interface ProbeInfo {
    readonly port: string;
    /** Carries the target's UART, or RTT. */
    readonly secondPort?: string;
    readonly serialNumber?: string;
    readonly name?: string;
}

/** What the machine that the boards are plugged into has to offer. */
export const DebugSetup = Symbol('DebugSetup');
export interface DebugSetup {
    findProbes(): Promise<ProbeInfo[]>;
    /** Relative to the folder, newest first. */
    findExecutables(folderUri: string): Promise<string[]>;
    findCbuildRunFile(folderUri: string): Promise<string | undefined>;
}
