import assert from 'node:assert/strict';
import type { EtmFormat } from '../../../debug-extension/src/common/trace/trace-setup';
import { EtmDecoder } from '../../../trace-extension/src/common/etm/etm-decoder';
import { createEtmEncoder } from '../../../trace-extension/src/common/etm/etm-encoder';
import { Entry, History } from '../../../trace-extension/src/common/etm/history';
import { Program } from '../../../trace-extension/src/common/etm/program';
import { ExecutionLog } from '../../../trace-extension/src/common/qemu/execution-log';

export type Row = [kind: number, value: number, returnAddress?: number];

export const hex = (text: string) => Buffer.from(text.replace(/\s/g, ''), 'hex');

export function decode(program: Program, chunks: Uint8Array[], format?: EtmFormat) {
    const rows: Row[] = [];
    const add = (kind: number, value: number, from?: number) => rows.push(from === undefined ? [kind, value] : [kind, value, from]);
    const decoder = new EtmDecoder(program, { add }, format);
    chunks.forEach(chunk => decoder.push(chunk));
    decoder.end();
    return { rows, format: decoder.format, skipped: decoder.skipped };
}

/** Flushes after each chunk. */
export function encodeLog(program: Program, format: EtmFormat, chunks: Uint8Array[]) {
    const bytes: number[] = [];
    const encoder = createEtmEncoder(format, program, byte => bytes.push(byte));
    const log = new ExecutionLog(program, encoder);
    for (const chunk of chunks) {
        log.push(chunk);
        log.flush();
        encoder.flush();
    }
    return Uint8Array.from(bytes);
}

export function cut(bytes: Uint8Array, sizes: number[]) {
    const chunks: Uint8Array[] = [];
    for (let at = 0; at < bytes.length; at += chunks.at(-1)!.length) {
        chunks.push(bytes.subarray(at, at + sizes[chunks.length % sizes.length]));
    }
    return chunks;
}

/** As far as a log tells: no outcomes of conditions, and no return addresses. */
export const plainRows = ({ kinds, values }: History) =>
    Array.from(kinds, (kind, index): Row => [kind === Entry.Failed ? Entry.Executed : kind, values[index]]);

/** Shows only the first difference: a diff of a million rows would never end. */
export function assertSameRows(actual: Row[], expected: Row[]) {
    const index = expected.findIndex((row, at) => row[0] !== actual[at]?.[0] || row[1] !== actual[at][1] || row[2] !== actual[at][2]);
    const around = (rows: Row[]) => ({ index, rows: rows.slice(Math.max(0, index - 3), index + 3).map(String) });
    if (index >= 0) {
        assert.deepEqual(around(actual), around(expected));
    }
    assert.equal(actual.length, expected.length);
}
