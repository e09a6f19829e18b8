import assert from 'node:assert/strict';
import { execFile, execFileSync } from 'node:child_process';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ETM_FORMATS, EtmFormat } from '../../debug-extension/src/common/trace/trace-setup';
import { readCodeMap } from '../../elf/src';
import { EtmRing } from '../../trace-extension/src/common/etm/etm-ring';
import { Entry } from '../../trace-extension/src/common/etm/history';
import { Program } from '../../trace-extension/src/common/etm/program';
import { buildFirmware, symbolAddress } from '../support/firmware';
import { useScratch } from '../support/scratch';
import { until } from '../support/until';
import { listWithOpenCsd } from './etm/opencsd';
import { captureDemoLog, captureLog, rowsOfLog } from './etm/qemu-log';
import { Row, assertSameRows, cut, decode, encodeLog, plainRows } from './etm/rows';

const [HARD_FAULT, PEND_SV, SYS_TICK, UART] = [3, 14, 15, 16];
const DEBUG_HALT = 0x18;
const ETM3_CODES = { [HARD_FAULT]: 19, [UART]: 8 };

function historyOf(program: Program, trace: Uint8Array, format?: EtmFormat, capacity?: number) {
    const ring = new EtmRing();
    cut(trace, [4096]).forEach(chunk => ring.push(chunk));
    return ring.history(program, format, capacity);
}

describe('the instruction history of firmware in QEMU', () => {
    const scratch = useScratch('boardside-etm-');
    let elf: string, program: Program, log: Buffer, expected: Row[];
    before(async () => {
        elf = await buildFirmware('u8g2', 'DIALECT=u8g2');
        program = new Program(readCodeMap(elf).code);
        log = await captureDemoLog(elf, scratch('demo.log'));
        expected = rowsOfLog(log);
        assert.ok(expected.length > 700_000, `only ${expected.length} instructions`);
    });

    for (const format of ETM_FORMATS) {
        it(`equals the execution log, as ${format}`, () => {
            const trace = encodeLog(program, format, [log]);
            const history = historyOf(program, trace, undefined, expected.length + 1);
            assert.equal(history.format, format);
            assertSameRows(plainRows(history), expected);
            assertSameRows(plainRows(historyOf(program, trace, undefined, 500_000)), expected.slice(-500_000));

            const fault = expected.findIndex(([kind, value]) => kind === Entry.Exception && value === HARD_FAULT);
            assert.equal(history.returnAddresses.get(fault), symbolAddress(elf, 'read_sensor'));
            assert.equal(history.depths[0], 0);
            // An interrupt may come between the call and the fault.
            const caller = history.values.lastIndexOf(symbolAddress(elf, 'average_reading'), fault);
            assert.equal(history.depths[fault], history.depths[caller] + 2);
            const redraw = symbolAddress(elf, 'battery_set');
            assert.equal(new Set(history.depths.filter((_, index) => history.values[index] === redraw)).size, 1);
        });

        it(`agrees with OpenCSD around the fault, as ${format}`, () => {
            const from = log.lastIndexOf('\nTrace', log.lastIndexOf(`nonsecure exception ${UART}`) - 200_000) + 1;
            const to = log.indexOf('\nTrace', log.indexOf('[Data Abort]') + 1_000_000) + 1;
            const trace = encodeLog(program, format, [log.subarray(from, to || undefined)]);
            const rows = decode(program, [trace], format).rows;
            const taken = rows.filter(([kind]) => kind === Entry.Exception).map(([, number]) => number);
            assert.ok([HARD_FAULT, SYS_TICK, UART].every(number => taken.includes(number)));
            const theirs = listWithOpenCsd(scratch(format), format, trace, readCodeMap(elf).code[0])
                .filter(([kind, value]) => kind !== Entry.Exception || value !== DEBUG_HALT);
            const coded = (number: number) => format === 'etm4' ? number : ETM3_CODES[number] ?? number;
            assertSameRows(rows.map(([kind, value]) => [kind, kind === Entry.Exception ? coded(value) : value]), theirs);
        });
    }

    it('ends at the last instruction that ran, whenever GDB stops, and has a gap for a jump and for a reset', async () => {
        const [path, socket] = [scratch('gdb.log'), scratch('gdb')];
        const mark = `shell wc -c < ${path}`;
        const commands = [`target remote ${socket}`, 'break *ui_redraw', 'continue', mark, 'stepi', mark, 'stepi', mark,
            'jump *main', mark, 'monitor system_reset', 'maintenance flush register-cache', 'continue', mark];
        let marks: number[] = [];
        const whole = await captureLog(elf, path, ['-S', '-gdb', `unix:${socket},server=on,wait=off`], async () => {
            await until(() => existsSync(socket));
            const { stdout } = await promisify(execFile)('gdb-multiarch',
                ['-batch', '-nx', elf, ...[...commands, 'disconnect'].flatMap(command => ['-ex', command])]);
            marks = stdout.match(/^\s*\d+$/gm)!.map(Number);
        });
        const chunks = marks.map((end, index) => whole.subarray(marks[index - 1] ?? 0, end));
        const redraw = symbolAddress(elf, 'ui_redraw');
        for (const format of ETM_FORMATS) {
            const rowsAt = (stop: number) =>
                plainRows(historyOf(program, encodeLog(program, format, chunks.slice(0, stop)), format, 50_000));
            assert.equal(program.targetAt(rowsAt(1).at(-1)![1]), redraw);
            assert.deepEqual(rowsAt(2).slice(rowsAt(1).length), [[Entry.Executed, redraw]]);
            assert.deepEqual(rowsAt(3).slice(rowsAt(2).length), [[Entry.Executed, program.successorOf(redraw)]]);
            const rows = rowsAt(5);
            assertSameRows(rows.filter(([kind]) => kind !== Entry.Gap), rowsOfLog(whole));
            assert.deepEqual(rows.filter((_, index) => rows[index - 1]?.[0] === Entry.Gap),
                [[Entry.Executed, symbolAddress(elf, 'main')], rows[0]]);
        }
    });

    it('keeps the depths of an RTOS from drifting', async () => {
        const [build, path] = [scratch('threads'), scratch('threads.log')];
        execFileSync('make', ['-s', `BUILD=${build}`], { cwd: join(__dirname, '../debug/firmware/threads') });
        const kernel = join(build, 'firmware.elf');
        // By instruction count, so that the ticks come thick and fast on any machine.
        await captureLog(kernel, path, ['-icount', 'shift=10'], () => until(() => statSync(path).size > 14_000_000));
        const threads = new Program(readCodeMap(kernel).code);
        const text = readFileSync(path);
        const history = historyOf(threads, encodeLog(threads, 'etm4', [text]));
        const rows = plainRows(history);
        assertSameRows(rows, rowsOfLog(text));
        assert.ok(rows.filter(([kind, value]) => kind === Entry.Exception && value === PEND_SV).length >= 8);
        assert.ok(history.depths.every(depth => depth < 10));
    });
});
