import { Entry, GAP_REASONS } from '../etm/history';
import { Firmware, Place, describePlace, hex } from '../firmware';
import { InterruptNames, exceptionName } from '../profile/exception-names';
import { HistoryRow } from '../trace-protocol';

/** Gives the text of the last instruction in the bytes. */
export type Disassemble = (bytes: Uint8Array, address: number) => string;

const IT = 0xbf;
/** From an IT to the last instruction that it can cover. */
const LONGEST_IT_BLOCK = 14;

type RowText = Omit<HistoryRow, 'entry' | 'depth'>;

/** What the entries of a history say. */
export class RowMaker {
    private readonly assembly = new Map<number, string>();

    constructor(readonly firmware: Firmware, private readonly disassemble: Disassemble, readonly names?: InterruptNames) { }

    source(place: Place): RowText {
        const text = this.firmware.sourceOf(place)?.trim() ?? (describePlace(place) || (place.function ?? '(no source)'));
        return { ...place, kind: 'source', text };
    }

    entry(kind: number, value: number, returnAddress?: number): RowText {
        if (kind === Entry.Gap) {
            return { kind: 'gap', text: `Gap: ${GAP_REASONS[value]}` };
        }
        if (kind === Entry.ExceptionReturn) {
            return { kind: 'return', text: 'Return from the exception' };
        }
        if (kind === Entry.Exception) {
            const text = exceptionName(value, this.names);
            return returnAddress === undefined ? { kind: 'exception', text }
                : { ...this.firmware.placeOf(returnAddress), kind: 'exception', text: `${text}, at ${hex(returnAddress)}` };
        }
        return {
            ...this.firmware.placeOf(value),
            kind: kind === Entry.Failed ? 'failed' : 'instruction',
            address: value,
            text: this.assemblyOf(value)
        };
    }

    private assemblyOf(address: number): string {
        let text = this.assembly.get(address);
        if (text === undefined) {
            const { start, bytes } = this.withItsCondition(address);
            text = bytes.length > 0 ? this.disassemble(Uint8Array.from(bytes), start) : '(outside the ELF)';
            this.assembly.set(address, text);
        }
        return text;
    }

    /** An instruction in an IT block reads rightly only after that IT. */
    private withItsCondition(address: number): { start: number; bytes: number[] } {
        const bytesAt = (at: number): number[] => [...this.firmware.program.bytesAt(at) ?? []];
        for (let start = address - 2; start >= Math.max(0, address - LONGEST_IT_BLOCK); start -= 2) {
            const bytes = bytesAt(start);
            const mask = bytes[1] === IT ? bytes[0] & 0xf : 0;
            for (let left = mask; left & 0xf && start + bytes.length <= address; left <<= 1) {
                const next = start + bytes.length;
                bytes.push(...bytesAt(next));
                if (next === address) {
                    return { start, bytes };
                }
            }
        }
        return { start: address, bytes: bytesAt(address) };
    }
}

export const isInstruction = (kind: number): boolean => kind === Entry.Executed || kind === Entry.Failed;

/** As one line of text. */
export function describeRow({ kind, depth, address, text, ...place }: Omit<HistoryRow, 'entry'>): string {
    const indent = '  '.repeat(depth);
    if (address !== undefined) {
        return `${hex(address)}  ${indent}  ${text}${kind === 'failed' ? '  (not taken)' : ''}`;
    }
    const where = [place.function, describePlace(place)].filter(Boolean).join(' ');
    return `${' '.repeat(12)}${indent}${kind === 'source' ? text : `== ${text} ==`}${where && `    [${where}]`}`;
}
