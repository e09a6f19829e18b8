import { AddressRange } from '../address-range';
import { ByteReader } from '../byte-reader';
import { damaged } from '../problems';
import { FORM, FormValue } from './forms';
import { Entry, Unit, numberOf } from './unit';

const BASE_ADDRESS_MARK = 0xffffffff;
const RLE = { end: 0, baseIndex: 1, startEndIndexes: 2, startIndexLength: 3, offsetPair: 4, base: 5, startEnd: 6, startLength: 7 } as const;

/** The addresses of an entry's code. */
export function* rangesOf(unit: Unit, { lowPc, highPc, ranges }: Entry): Iterable<AddressRange> {
    const start = unit.address(lowPc);
    if (ranges) {
        const base = unit.address(unit.root?.lowPc) ?? 0;
        yield* unit.version === 5
            ? readRangeList(unit, findRangeList(unit, ranges), base)
            : readPairs(unit.sections.read('.debug_ranges', numberOf(ranges)), base);
    } else if (start !== undefined && highPc) {
        yield { start, end: unit.address(highPc) ?? start + numberOf(highPc) };
    }
}

function* readPairs(reader: ByteReader, base: number): Iterable<AddressRange> {
    for (let start = reader.uint(4), end = reader.uint(4); start !== 0 || end !== 0; start = reader.uint(4), end = reader.uint(4)) {
        if (start === BASE_ADDRESS_MARK) {
            base = end;
        } else {
            yield { start: base + start, end: base + end };
        }
    }
}

function findRangeList(unit: Unit, ranges: FormValue): ByteReader {
    const section = unit.sections.read('.debug_rnglists');
    const table = numberOf(unit.root?.rangesBase);
    return section.at(ranges.form === FORM.rnglistx ? table + section.at(table + 4 * numberOf(ranges)).uint(4) : numberOf(ranges));
}

function* readRangeList(unit: Unit, reader: ByteReader, base: number): Iterable<AddressRange> {
    for (let kind = reader.uint(1); kind !== RLE.end; kind = reader.uint(1)) {
        const readAddress = (): number => kind < RLE.offsetPair ? unit.indexedAddress(reader.uleb()) : reader.uint(4);
        if (kind === RLE.base || kind === RLE.baseIndex) {
            base = readAddress();
        } else if (kind === RLE.offsetPair) {
            yield { start: base + reader.uleb(), end: base + reader.uleb() };
        } else if (kind === RLE.startEnd || kind === RLE.startEndIndexes) {
            yield { start: readAddress(), end: readAddress() };
        } else if (kind === RLE.startLength || kind === RLE.startIndexLength) {
            const start = readAddress();
            yield { start, end: start + reader.uleb() };
        } else {
            throw damaged(`DWARF has no range of kind ${kind}`);
        }
    }
}
