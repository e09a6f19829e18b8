import { Program } from './etm/program';

/** Whatever the firmware does not tell is left out. */
export interface Place {
    readonly function?: string;
    /** As the compiler was given it. */
    readonly file?: string;
    readonly line?: number;
    /** Where that file is on the backend, if it is there. */
    readonly path?: string;
}

/** The program that made a trace. */
export interface Firmware {
    readonly program: Program;
    /** The same object for all addresses of one line in one function. */
    placeOf(address: number): Place;
    sourceOf(place: Place): string | undefined;
}

export const hex = (address: number): string => `0x${address.toString(16).padStart(8, '0')}`;

export const describePlace = ({ file, line }: Place): string => file ? `${file.replace(/.*[\\/]/, '')}:${line}` : '';
