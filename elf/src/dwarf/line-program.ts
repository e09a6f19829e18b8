import { AddressRange } from '../address-range';
import { ByteReader } from '../byte-reader';
import { damaged } from '../problems';
import { readFileNames } from './file-names';
import { Unit, numberOf } from './unit';
import { takeUnit } from './unit-header';

const LNS = { extended: 0, copy: 1, advancePc: 2, advanceLine: 3, setFile: 4, constAddPc: 8, fixedAdvancePc: 9 } as const;
const LNE = { endSequence: 1, setAddress: 2 } as const;
const LAST_OPCODE = 255;

interface LineRow {
    readonly start: number;
    readonly file?: string;
    readonly line: number;
}

/** A run of code without gaps. Each row lasts until the next. */
export interface LineSequence extends AddressRange {
    readonly rows: readonly LineRow[];
    /** Where the compiler ran. */
    readonly directory?: string;
}

interface LineHeader {
    readonly instructionSize: number;
    readonly lineBase: number;
    readonly lineRange: number;
    readonly opcodeBase: number;
    readonly operandCounts: readonly number[];
    readonly files: readonly string[];
}

export function readLineSequences(unit: Unit): LineSequence[] {
    if (!unit.root?.lineProgram) {
        return [];
    }
    const { reader, version } = takeUnit(unit.sections.read('.debug_line', numberOf(unit.root.lineProgram)));
    reader.skip(version === 5 ? 2 : 0);
    const header = readHeader(reader.take(reader.uint(4)), version, unit);
    return run(reader, header, unit.text(unit.root.directory));
}

function readHeader(reader: ByteReader, version: number, unit: Unit): LineHeader {
    const instructionSize = reader.uint(1);
    reader.skip(version >= 4 ? 2 : 1);
    const [lineBase, lineRange, opcodeBase] = [reader.int8(), reader.uint(1), reader.uint(1)];
    if (lineRange === 0 || opcodeBase === 0) {
        throw damaged('.debug_line has an impossible header');
    }
    const operandCounts = Array.from({ length: opcodeBase - 1 }, () => reader.uint(1));
    return { instructionSize, lineBase, lineRange, opcodeBase, operandCounts, files: readFileNames(reader, version, unit) };
}

function run(reader: ByteReader, header: LineHeader, directory?: string): LineSequence[] {
    const { instructionSize, lineBase, lineRange, opcodeBase, operandCounts, files } = header;
    const sequences: LineSequence[] = [];
    let rows: LineRow[] = [];
    let [address, file, line] = [0, 1, 1];
    const addRow = (): number => rows.push(reader.budget.keep({ start: address, file: files[file], line }));
    const stepOf = (opcode: number): number => Math.floor((opcode - opcodeBase) / lineRange) * instructionSize;

    while (!reader.done) {
        const opcode = reader.uint(1);
        if (opcode >= opcodeBase) {
            address += stepOf(opcode);
            line += lineBase + (opcode - opcodeBase) % lineRange;
            addRow();
            continue;
        }
        switch (opcode) {
            case LNS.extended: {
                const operands = reader.take(reader.uleb());
                const extended = operands.uint(1);
                if (extended === LNE.setAddress) {
                    address = operands.uint(4);
                } else if (extended === LNE.endSequence) {
                    sequences.push(reader.budget.keep({ start: rows[0]?.start ?? address, end: address, rows, directory }));
                    [rows, address, file, line] = [[], 0, 1, 1];
                }
                break;
            }
            case LNS.copy: addRow(); break;
            case LNS.advancePc: address += reader.uleb() * instructionSize; break;
            case LNS.advanceLine: line += reader.sleb(); break;
            case LNS.setFile: file = reader.uleb(); break;
            case LNS.constAddPc: address += stepOf(LAST_OPCODE); break;
            case LNS.fixedAdvancePc: address += reader.uint(2); break;
            default:
                for (let left = operandCounts[opcode - 1]; left > 0; left--) {
                    reader.uleb();
                }
        }
    }
    return sequences;
}
