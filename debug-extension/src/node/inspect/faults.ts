import { FAULT_NAMES, explainFault } from '../../common/fault/fault-status';
import { toAddress } from '../../common/gdb/remote-packets';
import { readWord, unlessFault } from '../remote/memory';
import { Target } from '../target/target';
import { Frame } from './stacks';

const VTOR = 0xe000ed08;
const CFSR = 0xe000ed28;
const HARD_FAULT = 3;
const HANDLER_SYMBOLS = ['z_arm_hard_fault', 'HardFault_Handler'];
const STATUS_REGISTERS = ['xpsr', 'cpsr'];

export interface Fault {
    readonly name: string;
    readonly description: string;
    /** The frame that faulted. */
    readonly culprit?: Frame;
}

/** Tells whether the core is in a fault handler, and why. */
export class Faults {
    constructor(private readonly target: Target) { }

    /** Zephyr enters every fault at this one address, and elsewhere the others are off unless the firmware turns them on. */
    async handlerAddress(): Promise<number | undefined> {
        const { gdb, remote } = this.target;
        const named = (await Promise.all(HANDLER_SYMBOLS.map(name => gdb.numberOf(`&${name}`)))).find(Boolean);
        const vector = named ?? await readWord(remote, VTOR).then(table => readWord(remote, table + HARD_FAULT * 4)).catch(unlessFault);
        return vector && vector !== 0xffffffff ? (vector & ~1) >>> 0 : undefined;
    }

    /** The name of the fault whose handler runs, if any. */
    async activeFault(): Promise<string | undefined> {
        const { gdb, proxy: { core: { registers } }, gdbThreads } = this.target;
        const name = STATUS_REGISTERS.find(candidate => registers.layout.some(register => register.name === candidate)) ?? '';
        const known = gdbThreads.size === 1 ? registers.get(name) : undefined;
        // GDB minds the letter case, in which servers differ.
        const status = known ?? await gdb.numberOf(`(unsigned)$${name}`) ?? await gdb.numberOf('(unsigned)$xPSR');
        return FAULT_NAMES[(status ?? 0) & 0x1ff];
    }

    async explain(name: string, stack: readonly Frame[]): Promise<Fault> {
        const registers = await this.target.remote.read(CFSR, 20).catch(unlessFault) ?? Buffer.alloc(20);
        const [cfsr, hfsr, mmfar, bfar] = [0, 4, 12, 16].map(offset => registers.readUInt32LE(offset));
        const exception = stack.findIndex(frame => frame.isException);
        const interrupted = exception < 0 ? [] : stack.slice(exception + 1);
        // After a wild jump, the caller's line is the one to look at.
        const culprit = interrupted.find(frame => frame.line) ?? interrupted.at(0);
        const where = !culprit ? '' : culprit.line ? ` in ${culprit.func} at ${culprit.file}:${culprit.line}` : ` at ${culprit.addr}`;
        const lines = [
            `${name}${where}.`,
            ...explainFault({ cfsr, hfsr, mmfar, bfar }),
            `CFSR ${toAddress(cfsr)}, HFSR ${toAddress(hfsr)}`
        ];
        return { name, culprit, description: lines.join('\n') };
    }
}
