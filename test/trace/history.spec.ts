import assert from 'node:assert/strict';
import { Entry } from '../../trace-extension/src/common/etm/history';
import { RowMaker } from '../../trace-extension/src/common/history/row-maker';
import { Walker } from '../../trace-extension/src/common/history/walk';
import { loadDisassembler } from '../../trace-extension/src/node/firmware/disassembler';
import { ElfFirmware } from '../../trace-extension/src/node/firmware/elf-firmware';
import { FIRMWARE, binutil, buildFirmware } from '../support/firmware';

/** Each row is an instruction on a line, which is also its address, or else an event. Line 0 has no source. */
function walkerOf(rows: [kind: number, value: number, depth: number, returnAddress?: number][]) {
    const places = Array.from({ length: 100 }, (_, line) => line ? { path: 'a.c', line } : {});
    const walker = new Walker(
        {
            length: rows.length,
            kinds: Uint8Array.from(rows, row => row[0]),
            values: Uint32Array.from(rows, row => row[1]),
            depths: Uint16Array.from(rows, row => row[2]),
            returnAddresses: new Map(rows.map((row, entry) => [entry, row[3]]))
        },
        { placeOf: address => places[address] } as never
    );
    return (pc: number, steps: string, breakpoint?: number) => {
        let moment;
        return steps.split(' ').map(how => {
            moment = walker.walk({ how, pc, from: moment?.entry } as never, ({ line }) => line === breakpoint);
            return moment
                ? [moment.line, moment.fault, moment.isOldest && 'oldest', moment.crossedGap && 'gap'].filter(Boolean).join(' ')
                : 'now';
        });
    };
}

describe('walking a history', () => {
    const { Executed: RAN, Exception: ENTER, ExceptionReturn: LEAVE, Gap: GAP } = Entry;
    const walk = walkerOf([
        [RAN, 1, 0],
        [GAP, 0, 0],
        [RAN, 2, 0],
        [RAN, 2, 0],
        [RAN, 20, 1],
        [ENTER, 15, 2, 21],
        [RAN, 50, 2],
        [ENTER, 20, 3, 51],
        [RAN, 60, 3],
        [LEAVE, 0, 3],
        [RAN, 51, 2],
        [LEAVE, 0, 2],
        [RAN, 21, 1],
        [RAN, 0, 1],
        [RAN, 3, 0],
        [RAN, 4, 0]
    ]);

    it('goes back line by line, into calls, over interrupts and code with no source, to its start', () => {
        assert.deepEqual(walk(4, 'back back back back back back'), ['3', '21', '20', '2', '1 gap', '1 oldest']);
    });

    it('goes forwards as the debugger does, to the present', () => {
        assert.deepEqual(walk(4, 'reverse over over', 2), ['2', '3', 'now']);
        assert.deepEqual(walk(5, 'reverse into into out continue', 2), ['2', '20', '21', '3', 'now']);
    });

    it('runs back to a breakpoint in an interrupt, or else to the start', () => {
        assert.deepEqual(walk(4, 'reverse back reverse', 60), ['60', '50', '1 oldest gap']);
    });

    it('goes from a fault to the line that faulted, or to the call that led out of the code', () => {
        assert.deepEqual(walkerOf([[RAN, 6, 0], [RAN, 7, 0], [ENTER, 5, 1, 7]])(90, 'back back'), ['7 BusFault', '6']);
        assert.deepEqual(walkerOf([[RAN, 6, 0], [RAN, 7, 0], [ENTER, 6, 2, 0]])(90, 'back'), ['7']);
    });
});

describe('the assembly of a history', () => {
    it('has the mnemonics that objdump gives, with the conditions of IT blocks', async () => {
        const executable = await buildFirmware('u8g2', 'DIALECT=u8g2');
        const maker = new RowMaker(new ElfFirmware({ executable, cwd: FIRMWARE }), await loadDisassembler());
        const plain = (mnemonic: string) => mnemonic.replace(/\.[nw]$/, '').replace(/cs$/, 'hs').replace(/cc$/, 'lo');
        const listed = [...binutil('objdump', ['-d', '--no-show-raw-insn', executable]).matchAll(/^ *([\da-f]+):\t([a-z][.\w]*)/gm)]
            .map(([, address, mnemonic]) => ({ address: parseInt(address, 16), mnemonic: plain(mnemonic) }))
            // The two spell these differently.
            .filter(({ mnemonic }) => !/^(ldm|stm|neg|nop|mov)/.test(mnemonic) || /^mov(eq|ne)/.test(mnemonic));
        assert.ok(listed.some(({ mnemonic }) => mnemonic.startsWith('it')));
        assert.deepEqual(
            listed.filter(({ address, mnemonic }) => plain(maker.entry(Entry.Executed, address).text.split(' ')[0]) !== mnemonic),
            []
        );
    });
});
