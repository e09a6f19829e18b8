import assert from 'node:assert/strict';
import { ETM_FORMATS, EtmFormat } from '../../debug-extension/src/common/trace/trace-setup';
import { callDepths } from '../../trace-extension/src/common/etm/call-depths';
import { Entry, GAP_REASONS } from '../../trace-extension/src/common/etm/history';
import { Program } from '../../trace-extension/src/common/etm/program';
import { cut, decode, encodeLog, hex } from './etm/rows';

const CODE = [
    '00bf', //      00  nop
    '00bf', //      02  nop
    'fcd0', //      04  beq 00
    '00f005f8', //  06  bl 14
    '30bf', //      0a  wfi
    'abbe', //      0c  bkpt 0xab
    '00df', //      0e  svc 0
    '00bf', //      10  nop
    'f5e7', //      12  b 00
    '00bf', //      14  nop
    '7047' //       16  bx lr
].join('');
const program = new Program([{ start: 0, bytes: hex(CODE) }]);

/** An address, with `-` if it failed; `!NUMBER@FROM` for an exception and `ret` for its return; the reason of a gap. */
const listing = (trace: Uint8Array, format?: EtmFormat) => decode(program, [trace], format).rows.map(([kind, value, from]) => [
    value.toString(16), `-${value.toString(16)}`, `!${value}${from === undefined ? '' : `@${from.toString(16)}`}`, 'ret',
    `(${GAP_REASONS[value]})`
][kind]).join(' ');

function itLists(start: string, cases: Record<string, [packets: string, expected: string]>) {
    for (const [title, [packets, expected]] of Object.entries(cases)) {
        it(title, () => assert.equal(listing(hex(start + packets)), expected));
    }
}

describe('ETMv3 packets', () => itLists('0000000000 80 08 21 01000000', {
    'both formats of atoms': ['84 86 c0', '0 2 -4 (trace does not match the ELF)'],
    'broadcast branches': ['8c 01 c8 84 15 88 0b', '0 2 4 0 2 -4 6 14 16'],
    'timestamps, cycle counts, triggers and padding': ['84 42 ffffffffffffffffff 04 8101 0c 66 46 00 84', '0 2'],
    'a fault cancels its instruction': ['88 95 40 a6 01 84', '0 !3@2 14'],
    'an interrupt with a long number and a resume byte': ['84 95 40 98 82 43 84', '0 !44@2 14'],
    'a tail chain, and a cancelled return': ['84 95 40 1e 88 76 95 40 3c 88 76 03 84', '0 !15@2 14 16 ret !14 14 16 ret 2'],
    'a branch to EXC_RETURN': ['84 95 40 1e 88 f9ffffff1f 76 8380808010 84', '0 !15@2 14 16 ret 2'],
    'a debug halt': ['84 08 61 03000000 84 08 61 11000000 84', '0 2 (moved by the debugger) 10'],
    'an overflow': ['84 08 41 11000000 84', '0 (overflow) 10'],
    'code outside the ELF': ['c8 84 88 8120 bc 9100 84', '0 2 -4 6 14 16 (code outside the ELF) 10'],
    'an unknown packet': ['84 12 84 0000000000 80 08 01 11000000 84', '0 (bytes not understood) 10'],
    'a long time with no sync': ['66'.repeat(8120) + '42 818181818101'.repeat(30) + '84', '0']
}));

describe('ETMv4 packets', () => itLists('0000000000000000000000 80 01 09 01 04 04 83 00000000 00', {
    'the return stack': ['fe 06 1f 96 06', '0 2 -4 6 14 16 a !15@c'],
    'broadcast branches': ['f7 90 da 95 05 f7 9b 05000000 f7', '0 2 4 0 2 -4 6 14 16 a c e 10 12'],
    'an exception at the target of a branch': ['fe 06 5e 96 08', '0 2 -4 6 14 16 !15@10'],
    'an interrupt with a long number': ['06 b9 10 96 01 96 0a f7', '0 !44@2 14 16'],
    'a tail chain': ['06 1f 96 01 96 0a f7 07 06 1d 9b 7fffffff 91 f7 07 96 01 f6', '0 !15@2 14 16 ret !14 14 16 ret 2 -4'],
    'a return address inside an instruction': ['f6 06 05 96 04', '0 2 -4 !2@6'],
    'a debug halt': ['06 31 96 01 04 90 f6 06 31 96 03 04 96 08 f7', '0 2 -4 (moved by the debugger) 10 12'],
    'a semihosting call': ['fe 96 05 06 31 96 06 04 96 07 f7', '0 2 -4 6 14 16 a c e 10 12'],
    'a lazy push of the FPU, and a lockup': ['06 33 96 01 90 06 35 96 02', '0 2 (core locked up)'],
    'cancels and mispredictions': ['f7 2d 01 f7 f7 2e 01 30 35 30 f7 39 32', '0 2 4 0 2 4 0 2 4 0 2 -4'],
    'an overflow drops what is not committed': [
        'f7 2d 01 f7 0005 0000000000000000000000 80 01 00 04 96 08 f7', '0 2 4 (overflow) 10 12'],
    'timestamps, contexts, events and conditions': [
        '03 ffffffffffffffffff 8101 80 81 80 01020304 71 70 40 43 44 48 50 ff 68 8101 02 6c 01 6d ff 6e 01 20 f7', '0 2 4'],
    'cycle counts without commits': ['f7 0e 05 f7 0f f7 0c ff 1f f6', '0 2 4 0 2 4 0 2 4 0 2 -4'],
    'cycle counts with commits': ['f7 0e 01 8801 f7 0f 01 f6', '0 2 4 0 2 4 0 2 -4'],
    'a WFI that has an atom': ['fe 96 05 f7 06 1f 96 06', '0 2 -4 6 14 16 a !15@c'],
    'an unknown packet': ['f7 08 f7 0000000000000000000000 80 01 00 96 08 f7', '0 2 4 (bytes not understood) 10 12']
}));

describe('the execution log of QEMU', () => {
    const at = (address: string, cpu = 0) => `Trace ${cpu}: 0x7f8efc05ae80 [00800400/${address.padStart(8, '0')}/00000110/ff000201] f\n`;
    const stopped = (address: string) => `Stopped execution of TB chain before 0x7f8efc05ae80 [${address.padStart(8, '0')}] f\n`;
    const taking = (cause: string, cpu = 0) => `Taking exception ${cause} on CPU ${cpu}\n`;
    const pending = (number: number) => `...taking pending nonsecure exception ${number}\n...loaded new PC 0x15\n`;
    const handler = at('14') + at('16') + taking('8 [QEMU v7M exception exit]') + 'Exception return: magic PC fffffff9\n';
    const cases: Record<string, [string, string]> = {
        'the wide fields of QEMU 8 and 9, and long names': [at('0'.repeat(16)).replace(' f', ` ${'f'.repeat(300)}`) + at('2'), '0 2'],
        'instructions that are started again': [
            at('0') + stopped('0') + at('0') + at('2') + 'cpu_io_recompile: rewound execution of TB to 00000002\n' + at('2')
            + at('2'), '0 2'],
        'an interrupt, and a tail chain': [
            at('0') + at('2') + stopped('2') + taking('5 [IRQ]') + pending(15) + handler + pending(14) + handler + at('2'),
            '0 !15@2 14 16 ret !14 14 16 ret 2'],
        'WFI, semihosting and SVC': [
            at('a') + taking('5 [IRQ]') + pending(15) + handler + at('c') + taking('16 [Semihosting call]') + at('e') + taking('2 [SVC]')
            + pending(11), 'a !15@c 14 16 ret c e !11@10'],
        'a fault': [at('0') + at('2') + taking('1 [Undefined Instruction]') + pending(3) + at('14'), '0 !3@2 14'],
        'a branch to nowhere': [at('16') + taking('3 [Prefetch Abort]') + '...at fault address 0xbad0\n' + pending(3), '16 !3@bad0'],
        'an interrupt that hides the target of a branch': [at('16') + taking('5 [IRQ]') + pending(15) + at('14'), '16 !15 14'],
        'code outside the ELF': [at('16') + at('20000000') + at('20000002') + at('10'), '16 (code outside the ELF) 10'],
        'another CPU': [at('0') + at('0', 1) + stopped('0') + taking('4 [Data Abort]', 1) + pending(3) + at('2'), '0 2']
    };
    for (const [title, [text, expected]] of Object.entries(cases)) {
        it(`has ${title}, wherever it is flushed`, () => ETM_FORMATS.forEach(format => [1, 50, Infinity].forEach(size =>
            assert.equal(listing(encodeLog(program, format, cut(Buffer.from(text), [size])), format), expected, `${format} by ${size}`))));
    }
});

describe('call depths', () => {
    function depthsOf(rows: number[][]) {
        const returnAddresses = new Map(rows.flatMap((row, index) => row.length > 2 ? [[index, row[2]]] : []));
        const [kinds, values] = [Uint8Array.from(rows, row => row[0]), Uint32Array.from(rows, row => row[1])];
        return [...callDepths(program, { kinds, values, returnAddresses })];
    }
    const ran = (...addresses: number[]) => addresses.map(address => [Entry.Executed, address]);
    const switched = (from: number) => [[Entry.Exception, 14, from], ...ran(0x16), [Entry.ExceptionReturn, 0]];

    it('start deep when the trace starts inside a call', () => assert.deepEqual(depthsOf(ran(0x16, 6, 0x14, 0x16, 0xa)), [1, 0, 1, 1, 0]));

    it('are kept for each thread', () => assert.deepEqual(
        depthsOf([...ran(6, 0x14), ...switched(0x16), ...ran(0), ...switched(2), ...ran(0x16, 0xa)]), [0, 1, 2, 2, 2, 0, 1, 1, 1, 1, 0]));

    it('stay bounded with calls that never return, and returns from none', () => [6, 0x16].forEach(address =>
        assert.ok(Math.max(...depthsOf(ran(...Array(2000).fill(address)))) <= 255)));
});
