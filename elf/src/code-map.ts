import { byStart, indexAt, rangeAt, withoutThumbBit } from './address-range';
import { demangle } from './demangle/demangle';
import { joinPath } from './dwarf/file-names';
import { FunctionTable } from './dwarf/function-table';
import { LineSequence, readLineSequences } from './dwarf/line-program';
import { readUnits } from './dwarf/unit';
import { linkedTest } from './linked-code';
import { CodeSection, Sections } from './sections';
import { FunctionSymbol, readFunctionSymbols } from './symbols';

/** Whatever the ELF file does not tell is left out. */
export interface CodeLocation {
    /** In C++, with its scopes and template arguments but not its parameters, such as `shapes::Circle::area`. */
    readonly function?: string;
    /** As the compiler was given it, such as `src/main.c`. */
    readonly file?: string;
    /** Where that file was on the machine that built the firmware. */
    readonly path?: string;
    readonly line?: number;
}

/** Which source each address of a firmware came from. Everything is read at once, so a look-up cannot fail. */
export class CodeMap {
    readonly code: readonly CodeSection[];
    private readonly symbols: FunctionSymbol[];
    private readonly symbolNames = new Map<FunctionSymbol, string>();
    private readonly functions: FunctionTable;
    private readonly sequences: LineSequence[];

    constructor(elf: Buffer) {
        const sections = new Sections(elf);
        this.code = sections.code();
        this.symbols = readFunctionSymbols(sections);
        const isLinked = linkedTest(this.symbols);
        const units = readUnits(sections);
        this.functions = new FunctionTable(units, isLinked);
        this.sequences = units.flatMap(readLineSequences).filter(isLinked).sort(byStart);
    }

    get hasLines(): boolean {
        return this.sequences.length > 0;
    }

    /** The Thumb bit is ignored. */
    locate(pointer: number): CodeLocation {
        const address = withoutThumbBit(pointer);
        const name = this.functions.nameAt(address) ?? this.symbolAt(address);
        const sequence = rangeAt(this.sequences, address);
        const row = sequence?.rows[indexAt(sequence.rows, address)];
        return {
            ...name ? { function: name } : {},
            // Line 0 marks code that belongs to no line.
            ...row?.file && row.line > 0 ? { file: row.file, path: joinPath(sequence?.directory, row.file), line: row.line } : {}
        };
    }

    private symbolAt(address: number): string | undefined {
        const symbol = rangeAt(this.symbols, address);
        if (symbol && !this.symbolNames.has(symbol)) {
            this.symbolNames.set(symbol, demangle(symbol.name) ?? symbol.name);
        }
        return symbol && this.symbolNames.get(symbol);
    }
}
