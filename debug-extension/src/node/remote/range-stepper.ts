import { hex } from '../../common/gdb/remote-packets';
import { straightRun } from '../../common/gdb/thumb';
import { CoreRegisters } from './core-registers';
import { unlessFault } from './memory';
import { RemoteClient } from './remote-client';

export const RANGE_STEP = /^vCont;r([\da-f]+),([\da-f]+)/;
export const PLAIN_TRAP = /^[ST]05(?!.*(watch|break))/;

/** A breakpoint and a continue cost as much as two steps. */
const LEAST_LEAP = 3;
const CODE_BLOCK = 1024;

/** Steps through a source line without a word to GDB for each instruction. */
export class RangeStepper {
    /** Straight code is run to a breakpoint. Only for an emulator: on a chip, every interrupt of the halt would be served meanwhile. */
    leaps = false;
    private readonly codeBlocks = new Map<number, Buffer | undefined>();

    constructor(
        private readonly remote: RemoteClient,
        private readonly registers: CoreRegisters,
        private readonly breakpoints: ReadonlySet<number>
    ) { }

    /** Resolves to the stop reply. `run` sets the core going with a packet. */
    async step(packet: string, run: (packet: string) => Promise<string>): Promise<string> {
        const [start, end] = RANGE_STEP.exec(packet)!.slice(1).map(digits => parseInt(digits, 16));
        const isInRange = (pc?: number): pc is number => pc !== undefined && pc >= start && pc < end;
        for (;;) {
            const from = this.registers.get('pc');
            const ahead = this.leaps && isInRange(from) ? straightRun(await this.codeAt(from, end)) : undefined;
            const reply = await (ahead && ahead.instructions >= LEAST_LEAP
                ? this.leapTo(from! + ahead.bytes, run) : run(packet.replace(RANGE_STEP, 'vCont;s')));
            if (!PLAIN_TRAP.test(reply)) {
                return reply;
            }
            const pc = await this.registers.readPc();
            if (!isInRange(pc) || pc === from || this.breakpoints.has(pc)) {
                return reply.startsWith('T') ? reply + this.registers.forStopReply() : reply;
            }
        }
    }

    /** For when the code may have been replaced. */
    forgetCode(): void {
        this.codeBlocks.clear();
    }

    /** It may end early. */
    private async codeAt(start: number, end: number): Promise<Uint8Array> {
        const block = start - start % CODE_BLOCK;
        if (!this.codeBlocks.has(block)) {
            this.codeBlocks.set(block, await this.remote.read(block, CODE_BLOCK).catch(unlessFault));
        }
        return this.codeBlocks.get(block)?.subarray(start - block, end - block) ?? new Uint8Array();
    }

    private async leapTo(address: number, run: (packet: string) => Promise<string>): Promise<string> {
        const breakpoint = `1,${hex(address)},2`;
        await this.remote.exchange(`Z${breakpoint}`);
        const reply = await run('vCont;c');
        await this.remote.exchange(`z${breakpoint}`);
        return reply;
    }
}
