import assert from 'node:assert/strict';
import { Entry, GapReason } from '../../trace-extension/src/common/etm/history';
import { Program } from '../../trace-extension/src/common/etm/program';
import { corpusFile, describeWithCorpus } from '../support/corpus';
import { decode } from './etm/rows';
import { decode as split } from './wire';

const etmStream = (swo: Buffer) => Uint8Array.from(split(swo).streams[2]);

/**
 * The capture comes without its ELF file, so this makes code of the same shape from the list: NOPs, and conditional branches to where
 * the list goes. It knows nothing of the order: every outcome, and the number of instructions, must come from the trace.
 */
function programLike(addresses: number[]) {
    const known = [...new Set(addresses)].sort((a, b) => a - b);
    const bytes = Buffer.alloc(known.at(-1)! + 2 - known[0]);
    known.forEach((address, index) => {
        const next = known[index + 1] - address <= 4 ? known[index + 1] : address + 2;
        const target = addresses.find((to, at) => addresses[at - 1] === address && to !== next);
        const offset = (target ?? 0) - address - 4 >> 1;
        const isBranch = target !== undefined && index < known.length - 1;
        const wide = isBranch ? [0xf43f, 0xa800 | offset & 0x7ff] : [0xf3af, 0x8000];
        (next - address === 4 ? wide : [isBranch ? 0xd000 | offset & 0xff : 0xbf00])
            .forEach((halfword, half) => bytes.writeUInt16LE(halfword, address - known[0] + 2 * half));
    });
    return new Program([{ start: known[0], bytes }]);
}

describeWithCorpus('the ETM trace of a real STM32F105', () => {
    it('gives the instructions that sigrok finds', () => {
        const addresses = corpusFile('trace/stm32f105.etm-addresses.txt').toString().trim().split('\n').map(Number);
        const { rows, format, skipped } = decode(programLike(addresses), [etmStream(corpusFile('trace/stm32f105.swo'))]);
        assert.deepEqual({ format, skipped, count: addresses.length }, { format: 'etm3-alternative', skipped: 0, count: 1200 });
        assert.deepEqual(rows.filter(([kind]) => kind <= Entry.Failed).map(([, address]) => address), addresses);
        // The firmware traces eight calls of one function.
        assert.deepEqual(rows.filter(([kind]) => kind > Entry.Failed), Array(7).fill([Entry.Gap, GapReason.TraceOn]));
    });
});
