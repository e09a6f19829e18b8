export const ETM_FORMATS = ['etm3', 'etm3-alternative', 'etm4'] as const;

/** ETMv3 has an original and an alternative encoding of branches. */
export type EtmFormat = typeof ETM_FORMATS[number];

/** How one of the ITM's ports is shown. */
export interface PortSettings {
    readonly port: number;
    readonly type: 'console' | 'binary' | 'graph';
    readonly label?: string;
    /** As for `printf`, with up to four conversions. */
    readonly format?: string;
    /** What the bits of a value mean. */
    readonly encoding?: 'unsigned' | 'signed' | 'Q16.16' | 'float';
    readonly scale?: number;
}

/** Where the trace of a debug session is to be read, and how. */
export interface TraceSetup {
    /** A file, a device, `bmp[:SERIAL]`, or `qemu-log:PATH` for a named pipe that carries QEMU's execution log. */
    readonly source: string;
    /** Of a serial port. */
    readonly baud?: number;
    /** The probe has unpacked the ITM's packets: the source carries only the bytes that were written, of all ports together. */
    readonly plain?: boolean;
    readonly elf: string;
    /** Ticks of the timestamps in a second. */
    readonly clockHz?: number;
    /** Missing where the target makes no instruction trace. */
    readonly etm?: EtmFormat;
    readonly ports: readonly PortSettings[];
    /** The target sends PC samples or exception packets. */
    readonly profile: boolean;
    /** Folders on the machine that built the firmware, and where each is here. */
    readonly sourceFileMap?: Readonly<Record<string, string>>;
}
