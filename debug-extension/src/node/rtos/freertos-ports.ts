import { Memory, unlessFault } from '../remote/memory';
import { SavedRegisters } from '../remote/register-view';
import { CALLEE_SAVED, STACKED, beforeException, floatRegisters, readSaved, stackedFpu } from './exception-frame';
import { EXC_RETURN, isThreadFrame, readStackedContext, returnsToThread } from './saved-context';

/**
 * No symbol names the port, so a context is known by where it has EXC_RETURN and xPSR.
 * A layout with no EXC_RETURN is the weakest match, and comes last.
 */
const ON_STACK: readonly (readonly string[])[] = [
    [...CALLEE_SAVED, EXC_RETURN], // CM4F, CM7
    ['limit', EXC_RETURN, ...CALLEE_SAVED], // ARMv8-M without TrustZone
    ['secureContext', 'limit', EXC_RETURN, ...CALLEE_SAVED], // ARMv8-M with it
    [EXC_RETURN, ...CALLEE_SAVED], // CM0, lately
    CALLEE_SAVED // CM3, and CM0 before that
];

/** Older MPU ports add CONTROL. */
const ON_STACK_WITH_MPU: readonly (readonly string[])[] = [
    ['mode', ...CALLEE_SAVED, EXC_RETURN],
    ['limit', 'mode', EXC_RETURN, ...CALLEE_SAVED],
    ['secureContext', 'limit', 'mode', EXC_RETURN, ...CALLEE_SAVED],
    ['mode', ...CALLEE_SAVED]
];

/** Newer ones keep everything in the control block, and `pxTopOfStack` points past its end. */
const IN_CONTROL_BLOCK: readonly (readonly string[])[] = [
    ['mode', ...CALLEE_SAVED, EXC_RETURN, 'psp', ...STACKED], // CM3_MPU, CM4_MPU
    [...CALLEE_SAVED, ...STACKED, 'psp', 'limit', 'mode', EXC_RETURN], // ARMv8-M without TrustZone
    [...CALLEE_SAVED, ...STACKED, 'secureContext', 'psp', 'limit', 'mode', EXC_RETURN], // ARMv8-M with it
    [...CALLEE_SAVED, ...STACKED, 'psp', 'mode', EXC_RETURN] // CM0
];
const FLOATS_IN_CONTROL_BLOCK = [...floatRegisters(16), ...floatRegisters(0), 'fpscr'];
const ON_SECURE_STACK = 1 << 6;

const PORTS = {
    plain: { layouts: ON_STACK, read: readStackedContext },
    mpu: { layouts: ON_STACK_WITH_MPU, read: readStackedContext },
    mpuWithContext: { layouts: IN_CONTROL_BLOCK, read: readFromControlBlock }
};

export type Port = keyof typeof PORTS;

export async function readTaskContext(memory: Memory, port: Port, topOfStack: number): Promise<SavedRegisters | undefined> {
    for (const layout of PORTS[port].layouts) {
        const saved = await PORTS[port].read(memory, topOfStack, layout).catch(unlessFault);
        if (saved) {
            return saved.secureContext?.value && saved[EXC_RETURN].value & ON_SECURE_STACK ? undefined : saved;
        }
    }
    return undefined;
}

async function readFromControlBlock(memory: Memory, end: number, layout: readonly string[]): Promise<SavedRegisters | undefined> {
    const start = end - layout.length * 4;
    const saved = await readSaved(memory, start, layout);
    if (!returnsToThread(saved[EXC_RETURN].value) || !isThreadFrame(saved)) {
        return undefined;
    }
    const withFpu = stackedFpu(saved[EXC_RETURN].value);
    const floats = withFpu ? FLOATS_IN_CONTROL_BLOCK : [];
    return { ...await readSaved(memory, start - floats.length * 4, floats), ...beforeException(saved, saved.psp.value, withFpu) };
}
