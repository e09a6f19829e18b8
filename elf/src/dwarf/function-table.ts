import { AddressRange, byStart, holds, rangeAt } from '../address-range';
import { LinkedTest } from '../linked-code';
import { rangesOf } from './ranges';
import { Entry, Unit } from './unit';

const TAG_INLINED_SUBROUTINE = 0x1d;
const TAG_SUBPROGRAM = 0x2e;
/** An inlined call leads to a definition and that to a declaration. Far more steps than that are a loop. */
const MAX_ORIGINS = 8;

interface NamedRange extends AddressRange {
    readonly name?: string;
}

interface FunctionRange extends NamedRange {
    /** A call comes after the one that it is inlined into. */
    readonly inlined: readonly NamedRange[];
}

/** The functions in `.debug_info`, with the calls that were inlined into them. */
export class FunctionTable {
    private readonly functions: FunctionRange[] = [];

    constructor(units: readonly Unit[], isLinked: LinkedTest) {
        units.forEach(unit => this.addUnit(unit, units, isLinked));
        this.functions.sort(byStart);
    }

    /** The innermost function, inlined or not. */
    nameAt(address: number): string | undefined {
        const outer = rangeAt(this.functions, address);
        return outer?.inlined.findLast(call => holds(call, address))?.name ?? outer?.name;
    }

    private addUnit(unit: Unit, units: readonly Unit[], isLinked: LinkedTest): void {
        const { budget } = unit.sections.read('.debug_info');
        // Each function collects its own calls, so those of a discarded one go with it, whatever addresses they claim.
        const enclosing: { depth: number; inlined: NamedRange[] }[] = [];
        for (const { entry, depth } of unit.entries()) {
            while (enclosing.length > 0 && enclosing.at(-1)!.depth >= depth) {
                enclosing.pop();
            }
            if (entry.tag === TAG_SUBPROGRAM) {
                const inlined: NamedRange[] = [];
                enclosing.push(entry.hasChildren ? budget.keep({ depth, inlined }) : { depth, inlined });
                for (const range of rangesOf(unit, entry)) {
                    if (isLinked(range)) {
                        this.functions.push(budget.keep({ ...range, name: nameOf(entry, unit, units), inlined }));
                    }
                }
            } else if (entry.tag === TAG_INLINED_SUBROUTINE) {
                const name = nameOf(entry, unit, units);
                for (const range of rangesOf(unit, entry)) {
                    enclosing.at(-1)?.inlined.push(budget.keep({ ...range, name }));
                }
            }
        }
    }
}

function nameOf(entry: Entry, unit: Unit, units: readonly Unit[], originsLeft = MAX_ORIGINS): string | undefined {
    if (entry.name || !entry.origin || originsLeft === 0) {
        return unit.text(entry.name);
    }
    const offset = unit.target(entry.origin);
    const owner = rangeAt(units, offset);
    const origin = owner?.entryAt(offset);
    return owner && origin && nameOf(origin, owner, units, originsLeft - 1);
}
