import { AddressRange, byStart, holds, rangeAt } from '../address-range';
import { LinkedTest } from '../linked-code';
import { Declaration, FunctionNames, TAG_SUBPROGRAM } from './function-names';
import { rangesOf } from './ranges';
import { Unit } from './unit';

const TAG_INLINED_SUBROUTINE = 0x1d;

interface NamedRange extends AddressRange {
    readonly declaration: Declaration;
}

interface FunctionRange extends NamedRange {
    /** A call comes after the one that it is inlined into. */
    readonly inlined: readonly NamedRange[];
}

/** The functions in `.debug_info`, with the calls that were inlined into them. */
export class FunctionTable {
    private readonly functions: FunctionRange[] = [];
    private readonly names: FunctionNames;

    constructor(units: readonly Unit[], isLinked: LinkedTest) {
        this.names = new FunctionNames(units);
        units.forEach(unit => this.addUnit(unit, isLinked));
        this.functions.sort(byStart);
    }

    /** The innermost function, inlined or not. */
    nameAt(address: number): string | undefined {
        const outer = rangeAt(this.functions, address);
        const inner = outer?.inlined.findLast(call => holds(call, address));
        return (inner && this.names.nameOf(inner.declaration)) ?? (outer && this.names.nameOf(outer.declaration));
    }

    private addUnit(unit: Unit, isLinked: LinkedTest): void {
        const { budget } = unit.sections.read('.debug_info');
        // Each function collects its own calls, so those of a discarded one go with it, whatever addresses they claim.
        const enclosing: { depth: number; inlined: NamedRange[] }[] = [];
        for (const { entry, offset, depth } of unit.entries()) {
            this.names.note(entry, offset, depth, unit);
            while (enclosing.length > 0 && enclosing.at(-1)!.depth >= depth) {
                enclosing.pop();
            }
            if (entry.tag === TAG_SUBPROGRAM) {
                const inlined: NamedRange[] = [];
                enclosing.push(entry.hasChildren ? budget.keep({ depth, inlined }) : { depth, inlined });
                for (const range of rangesOf(unit, entry)) {
                    if (isLinked(range)) {
                        this.functions.push(budget.keep({ ...range, declaration: this.names.declarationOf(entry, offset, unit), inlined }));
                    }
                }
            } else if (entry.tag === TAG_INLINED_SUBROUTINE) {
                const declaration = this.names.declarationOf(entry, offset, unit);
                for (const range of rangesOf(unit, entry)) {
                    enclosing.at(-1)?.inlined.push(budget.keep({ ...range, declaration }));
                }
            }
        }
    }
}
