/** What a CMSIS-SVD file says, with arrays and inheritance worked out. Numbers that can have 64 bits are decimal strings, for JSON. */

export interface Described {
    readonly name: string;
    readonly description: string;
}

export interface NamedValue extends Described {
    /** Absent where it stands for every value that has no other name. */
    readonly value?: string;
    /** The bits that are `x` in `#1x0`. */
    readonly ignored: string;
    readonly usage: 'read' | 'write' | 'read-write';
}

export interface Bits extends Described {
    readonly readable: boolean;
    readonly writable: boolean;
    /** The bit that is written to leave these as they are, as 0 is for `oneToClear`. `none` where any write changes them. */
    readonly inert?: 0 | 1 | 'none';
    /** Reading changes the target. */
    readonly readAction: boolean;
}

export interface Field extends Bits {
    readonly offset: number;
    readonly width: number;
    readonly namedValues: readonly NamedValue[];
}

interface Placed extends Described {
    /** Such as `PPI.CH[19].TEP`. Unique in the device. */
    readonly id: string;
    readonly address: number;
}

export interface Register extends Placed, Bits {
    readonly kind: 'register';
    /** In bits. */
    readonly size: number;
    readonly bigEndian: boolean;
    readonly resetValue: string;
    readonly fields: readonly Field[];
}

/** A peripheral or a cluster. */
export interface Group extends Placed {
    readonly kind: 'group';
}

export type Entry = Group | Register;

export interface Match extends Described {
    /** The ids from the peripheral down to what was found, or to the register that holds it. */
    readonly trail: readonly string[];
    readonly field?: string;
}

export interface DeviceSummary {
    readonly name: string;
    readonly peripherals: readonly Entry[];
    readonly warnings: readonly string[];
}

export const SVD_SERVICE_PATH = '/services/boardside/svd';

/** `file` is a `file:` URI, or a path on the backend. */
export const SvdService = Symbol('SvdService');
export interface SvdService {
    summary(file: string): Promise<DeviceSummary>;
    members(file: string, groupId: string): Promise<readonly Entry[]>;
    /** Those that the file has. */
    entries(file: string, ids: readonly string[]): Promise<readonly Entry[]>;
    search(file: string, query: string): Promise<readonly Match[]>;
}
