import { AddressRange } from './address-range';
import { FunctionSymbol } from './symbols';

/** LLD moves discarded code here, where GNU ld moves it to 0. */
const TOMBSTONE = 0xfffffffe;

export type LinkedTest = (range: AddressRange) => boolean;

/**
 * Discarded functions keep their debug information, at address 0, where it would cover real code.
 * Real code can start at 0 too, in a tightly coupled memory; then the symbols agree with both of its ends.
 */
export function linkedTest(symbols: readonly FunctionSymbol[]): LinkedTest {
    const realEnds = new Set(symbols[0]?.start === 0 ? symbols.map(symbol => symbol.end) : []);
    return ({ start, end }) => start < end && start < TOMBSTONE && (start > 1 || realEnds.has(end));
}
