import { Memory, readWord } from '../remote/memory';
import { SavedRegisters } from '../remote/register-view';
import { floatRegisters, readExceptionFrame, readSaved, stackedFpu } from './exception-frame';

/** The name of this word in a layout. A word that is no register may have any other. */
export const EXC_RETURN = 'excReturn';

const TO_THREAD_ON_PROCESS_STACK = 0xffffffac;
const XPSR_THUMB = 1 << 24;
const XPSR_THUMB_RESERVED_AND_EXCEPTION = 0x01f001ff;

export const returnsToThread = (word: number): boolean => (word & ~0x51) >>> 0 === TO_THREAD_ON_PROCESS_STACK;
export const isThreadFrame = ({ xpsr }: SavedRegisters): boolean => (xpsr.value & XPSR_THUMB_RESERVED_AND_EXCEPTION) === XPSR_THUMB;

/** The words of `layout`, and the core's own frame above them. Nothing where that is no thread's frame. */
export async function readContext(
    memory: Memory,
    address: number,
    layout: readonly string[],
    withFpu: boolean
): Promise<SavedRegisters | undefined> {
    const frame = await readExceptionFrame(memory, address + layout.length * 4, withFpu);
    return isThreadFrame(frame) ? { ...await readSaved(memory, address, layout), ...frame } : undefined;
}

/** The same where s16 to s31 come between the two if the layout has EXC_RETURN, and that says so. */
export async function readStackedContext(memory: Memory, address: number, layout: readonly string[]): Promise<SavedRegisters | undefined> {
    if (!layout.includes(EXC_RETURN)) {
        return readContext(memory, address, layout, false);
    }
    const excReturn = await readWord(memory, address + layout.indexOf(EXC_RETURN) * 4);
    const withFpu = stackedFpu(excReturn);
    const floats = withFpu ? floatRegisters(16) : [];
    return returnsToThread(excReturn) ? readContext(memory, address, [...layout, ...floats], withFpu) : undefined;
}
