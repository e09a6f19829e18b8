import type { EtmFormat } from '../../../debug-extension/src/common/trace/trace-setup';
import { createEtmEncoder } from '../../../trace-extension/src/common/etm/etm-encoder';
import { Entry, GapReason } from '../../../trace-extension/src/common/etm/history';
import { Program } from '../../../trace-extension/src/common/etm/program';
import { Row } from './rows';

/** Far enough apart for every length of address. */
const STARTS = [0, 0x2040, 0x104000, 0x08000000, 0x90000000];
const BLOCKS = 24;
/** Each block is `nop; nop.w; isb; wfi; beq OTHER; it eq; bxeq r0; bx lr`. */
const [NOP, WIDE, ISB, WFI, BEQ, IT, BXEQ, BX, BLOCK_SIZE] = [0, 2, 6, 10, 12, 14, 16, 18, 20];
const STRAIGHT = { [NOP]: WIDE, [WIDE]: ISB, [ISB]: WFI, [WFI]: BEQ, [BEQ]: IT, [IT]: BXEQ, [BXEQ]: BX };

const otherBlock = (block: number) => block ^ 5;

const bytes = new Uint8Array(Uint16Array.from(Array.from({ length: BLOCKS }, (_, block) => {
    const offset = (otherBlock(block) - block) * BLOCK_SIZE - BEQ - 4;
    return [0xbf00, 0xf3af, 0x8000, 0xf3bf, 0x8f6f, 0xbf30, 0xd000 | offset >> 1 & 0xff, 0xbf08, 0x4700, 0x4770];
}).flat()).buffer);

export const RANDOM_PROGRAM = new Program(STARTS.map(start => ({ start, bytes })));

/** Wanders through the program with exceptions, gaps and flushes. `pauses` has the counts of bytes and rows at each flush. */
export function randomRun(format: EtmFormat, seed: number, steps: number) {
    const below = (limit: number) => Math.floor(((seed = Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32 * limit);
    const trace: number[] = [];
    const rows: Row[] = [];
    const pauses: { bytes: number; rows: number }[] = [];
    const encoder = createEtmEncoder(format, RANDOM_PROGRAM, byte => trace.push(byte));
    let [start, block, offset] = [0, 0, NOP];
    const leap = () => [start, block, offset] = [below(3) ? start : STARTS[below(STARTS.length)], below(BLOCKS), below(2) ? NOP : BEQ];
    const address = () => start + block * BLOCK_SIZE + offset;
    const pause = () => {
        if (below(12) === 0) {
            encoder.flush();
            pauses.push({ bytes: trace.length, rows: rows.length });
        }
    };
    const interrupt = (...from: [number?]) => {
        const number = 2 + below(below(2) ? 30 : 510);
        rows.push([Entry.Exception, number, ...from]);
        encoder.exception(number, ...from);
        pause();
        leap();
    };
    for (let step = 0; step < steps; step++) {
        const from = address();
        const fails = (offset === BEQ || offset === BXEQ) && below(3) === 0;
        rows.push([fails ? Entry.Failed : Entry.Executed, from]);
        encoder.instruction(from);
        pause();
        if (fails || (offset !== BEQ && offset < BXEQ)) {
            offset = STRAIGHT[offset];
        } else if (offset === BEQ) {
            [block, offset] = [otherBlock(block), NOP];
        } else {
            leap();
            if (below(4) === 0) {
                rows.push([Entry.ExceptionReturn, 0]);
                encoder.exceptionReturn();
                pause();
                if (below(3) === 0) {
                    interrupt();
                }
            }
        }
        if (step < steps - 1 && !fails && below(100) === 0) {
            rows.push([Entry.Gap, GapReason.TraceOn]);
            encoder.gap();
            leap();
        }
        // A branch at the very end needs something after it to show that it failed.
        while (below(40) === 0 || (step === steps - 1 && rows.at(-1)![0] === Entry.Failed)) {
            interrupt(address());
        }
    }
    encoder.flush();
    return { trace: Uint8Array.from(trace), rows, pauses };
}
