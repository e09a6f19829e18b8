import { DebugProtocol } from '@vscode/debugprotocol';
import { toAddress } from '../../common/gdb/remote-packets';
import { Gdb, unlessRefused } from '../gdb/gdb';
import { SourceMap } from './source-map';

const MAX_INSTRUCTIONS = 10_000;
const LONGEST_INSTRUCTION = 4;
/** Thumb code that is decoded from a wrong start falls into step within a few instructions. */
const RUN_UP = 16;
const MAX_RESTARTS = 32;

interface GdbInstruction {
    readonly 'address': string;
    readonly 'func-name'?: string;
    readonly 'offset'?: string;
    readonly 'opcodes'?: string;
    readonly 'inst': string;
}

interface GdbLine {
    readonly line: string;
    readonly file?: string;
    readonly fullname?: string;
    readonly line_asm_insn: GdbInstruction[];
}

type Listed = GdbInstruction & { readonly origin?: GdbLine };

export class Disassembler {
    constructor(private readonly gdb: Gdb, private readonly sources: SourceMap) { }

    /** Exactly as many as are asked for. Memory that cannot be read gives invalid ones. */
    async disassemble(request: DebugProtocol.DisassembleArguments): Promise<DebugProtocol.DisassembledInstruction[]> {
        const { memoryReference, offset = 0, instructionOffset: first = 0, instructionCount: count } = request;
        const anchor = Number(memoryReference) + offset - (Number(memoryReference) + offset) % 2;
        if (!Number.isInteger(anchor) || !(count >= 0 && Math.abs(first) + count <= MAX_INSTRUCTIONS)) {
            throw new Error(`Give an address, and at most ${MAX_INSTRUCTIONS} instructions around it.`);
        }
        const before = first < 0 ? await this.readable(-first * LONGEST_INSTRUCTION + RUN_UP, size => [anchor - size, anchor]) : [];
        const after = await this.readable((first + count) * LONGEST_INSTRUCTION, size => [anchor, anchor + size]);
        const known = [...before, ...after];
        return Array.from({ length: count }, (_, row) => {
            const index = before.length + first + row;
            if (known[index]) {
                return this.describe(known[index], row > 0 ? known[index - 1] : undefined);
            }
            const edge = Number((index < 0 ? known[0] : known.at(-1))?.address ?? anchor);
            const address = index < 0 ? edge + 2 * index : edge + 2 * (index - known.length) + (known.length > 0 ? LONGEST_INSTRUCTION : 0);
            return { address: address < 0 ? String(address) : toAddress(address), instruction: '??', presentationHint: 'invalid' };
        });
    }

    /** As much of a range as lies in memory. */
    private async readable(wanted: number, rangeOf: (size: number) => [number, number]): Promise<Listed[]> {
        for (let size = wanted; size >= 2; size = size >> 2 << 1) {
            const [start, end] = rangeOf(size);
            const listed = await this.list(Math.max(0, start), Math.min(end, 2 ** 32 - 2)).catch(unlessRefused);
            if (listed) {
                return listed;
            }
        }
        return [];
    }

    private async list(start: number, end: number, restarts = 0): Promise<Listed[]> {
        if (start >= end) {
            return [];
        }
        const { asm_insns: entries } = await this.gdb.command<{ asm_insns: (GdbLine | GdbInstruction)[] }>(
            `-data-disassemble -s ${start} -e ${end} -- 5`);
        const listed: Listed[] = entries.flatMap(entry =>
            'address' in entry ? [entry] : entry.line_asm_insn.map(instruction => ({ ...instruction, origin: entry })));
        const hasLines = listed.some(({ origin }) => origin);
        // The constants after a function can look like half an instruction, and swallow the start of the next.
        // And GDB leaves out every source line if the range starts where there is none.
        const next = listed.findIndex(({ offset, 'func-name': name }, index) =>
            index > 0 && name !== listed[index - 1]['func-name'] && (offset === '2' || (offset === '0' && !hasLines)));
        return next < 0 || restarts === MAX_RESTARTS ? listed
            : [...listed.slice(0, next), ...await this.list(Number(listed[next].address) - Number(listed[next].offset), end, restarts + 1)];
    }

    private describe(
        { address, inst, opcodes, origin, 'func-name': symbol }: Listed,
        previous?: Listed
    ): DebugProtocol.DisassembledInstruction {
        const location = origin && this.sources.sourceOf(origin);
        // Theia repeats the source line wherever the file is named again.
        const file = origin?.fullname === previous?.origin?.fullname ? {} : { location };
        const line = location && Number(origin.line) > 0 ? { ...file, line: Number(origin.line) } : {};
        return { address, instruction: inst.replace(/\t/g, ' ').trim(), instructionBytes: opcodes, symbol, ...line };
    }
}
