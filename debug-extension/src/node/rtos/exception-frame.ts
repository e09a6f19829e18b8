import { Memory } from '../remote/memory';
import { SavedRegisters } from '../remote/register-view';

export const STACKED = ['r0', 'r1', 'r2', 'r3', 'r12', 'lr', 'pc', 'xpsr'];
const STACKED_FOR_FPU = [...floatRegisters(0), 'fpscr', 'reserved'];
const WAS_ALIGNED = 1 << 9;

export const CALLEE_SAVED = ['r4', 'r5', 'r6', 'r7', 'r8', 'r9', 'r10', 'r11'];

/** Sixteen of them. */
export function floatRegisters(first: number): string[] {
    return Array.from({ length: 16 }, (_, index) => `s${first + index}`);
}

export const isExceptionReturn = (address: number): boolean => address >= 0xffffff80 && address < 0xfffffffe;
export const stackedFpu = (excReturn: number): boolean => (excReturn & 0x10) === 0;
export const returnsToProcessStack = (excReturn: number): boolean => (excReturn & 0x0c) === 0x0c;

/** Registers that lie one after another in memory. */
export async function readSaved(memory: Memory, address: number, names: readonly string[]): Promise<SavedRegisters> {
    const bytes = await memory.read(address, names.length * 4);
    return Object.fromEntries(names.map((name, index) => [name, { value: bytes.readUInt32LE(index * 4), address: address + index * 4 }]));
}

/** What the core pushed at `address` when it took an exception, and the stack pointer from before that. */
export async function readExceptionFrame(memory: Memory, address: number, withFpu: boolean): Promise<SavedRegisters> {
    return beforeException(await readSaved(memory, address, frameOf(withFpu)), address, withFpu);
}

/** The same from the registers of the frame at `address`, wherever they were read. */
export function beforeException(saved: SavedRegisters, address: number, withFpu: boolean): SavedRegisters {
    const sp = { value: address + frameOf(withFpu).length * 4 + (saved.xpsr.value & WAS_ALIGNED ? 4 : 0) };
    // GDB takes the stack pointer from whichever of the three the server has.
    return { ...saved, sp, psp: sp, pc: { ...saved.pc, value: (saved.pc.value & ~1) >>> 0 } };
}

function frameOf(withFpu: boolean): string[] {
    return withFpu ? [...STACKED, ...STACKED_FOR_FPU] : STACKED;
}
