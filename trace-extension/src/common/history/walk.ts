import { FAULT_NAMES } from '@boardside/debug-extension/lib/common/fault/fault-status';
import { Entry, History } from '../etm/history';
import { Firmware, Place } from '../firmware';
import { Moment, Walk } from '../trace-protocol';
import { isInstruction } from './row-maker';

/** Steps through a history as a debugger steps through a program: by source line, and over interrupts. */
export class Walker {
    constructor(private readonly history: History, private readonly firmware: Firmware) { }

    /** Nothing where it arrives in the present, or finds no line to go back to. */
    walk({ how, from, pc }: Omit<Walk, 'breakpoints'>, isBreakpoint: (place: Place) => boolean): Moment | undefined {
        const { length, kinds, depths } = this.history;
        const direction = how === 'back' || how === 'reverse' ? -1 : 1;
        const start = from ?? length;
        const runs = how === 'reverse' || how === 'continue';
        const deepest = how === 'over' ? depths[start] : how === 'out' ? depths[start] - 1 : Infinity;
        let line = from !== undefined ? this.lineAt(from) : pc === undefined ? undefined : this.firmware.placeOf(pc);
        let [furthest, crossedGap] = [from, false];
        for (let entry = start + direction; entry >= 0 && entry < length; entry += direction) {
            entry = runs ? entry : this.skipInterrupt(entry, direction);
            crossedGap ||= kinds[entry] === Entry.Gap;
            const place = this.lineAt(entry);
            const isFault = this.faultAt(entry) !== undefined;
            if (place && (place !== line || isFault) && (depths[entry] <= deepest || isFault)) {
                if (!runs || isBreakpoint(place)) {
                    return direction > 0 && this.isPresent(entry, pc) ? undefined : this.momentAt(entry, crossedGap, false);
                }
                [line, furthest] = [place, entry];
            }
        }
        return direction > 0 || furthest === undefined ? undefined : this.momentAt(furthest, crossedGap, true);
    }

    /** The instruction that faulted did not complete, so the exception stands for it. */
    private lineAt(entry: number): Place | undefined {
        const { kinds, values, returnAddresses } = this.history;
        const address = isInstruction(kinds[entry]) ? values[entry] : this.faultAt(entry) ? returnAddresses.get(entry) : undefined;
        const place = address === undefined ? undefined : this.firmware.placeOf(address);
        return place?.path ? place : undefined;
    }

    private faultAt(entry: number): string | undefined {
        return this.history.kinds[entry] === Entry.Exception ? FAULT_NAMES[this.history.values[entry]] : undefined;
    }

    /** To the other end of a whole interrupt that starts here, going this way. */
    private skipInterrupt(from: number, direction: 1 | -1): number {
        const { length, kinds } = this.history;
        const [opens, closes] = direction > 0 ? [Entry.Exception, Entry.ExceptionReturn] : [Entry.ExceptionReturn, Entry.Exception];
        let open = 0;
        for (let entry = from; kinds[from] === opens && entry >= 0 && entry < length; entry += direction) {
            if (kinds[entry] === Entry.Gap || this.faultAt(entry)) {
                break;
            }
            open += kinds[entry] === opens ? 1 : kinds[entry] === closes ? -1 : 0;
            if (open === 0) {
                return entry;
            }
        }
        return from;
    }

    /** The target has stopped in the middle of this very line. */
    private isPresent(from: number, pc?: number): boolean {
        const place = pc === undefined ? undefined : this.firmware.placeOf(pc);
        let entry = from;
        while (entry < this.history.length && this.lineAt(entry) === place) {
            entry++;
        }
        return entry === this.history.length;
    }

    private momentAt(entry: number, crossedGap: boolean, isOldest: boolean): Moment {
        const age = this.history.kinds.subarray(entry, this.history.length).reduce((sum, kind) => sum + Number(isInstruction(kind)), 0);
        return { ...this.lineAt(entry), entry, age, isOldest, crossedGap, fault: this.faultAt(entry) };
    }
}
