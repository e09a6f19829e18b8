import { hex, toAddress } from './gdb/remote-packets';

export interface Segment {
    readonly address: number;
    readonly bytes: Uint8Array;
}

const [DATA, END, SEGMENT_BASE, SEGMENT_START, LINEAR_BASE, LINEAR_START] = [0, 1, 2, 3, 4, 5];
const RECORD_SIZE = 16;
const WINDOW = 0x10000;

/** Neighbouring records become one segment. Throws with the line that is wrong. */
export function parseIntelHex(text: string): Segment[] {
    const runs: { address: number; bytes: number[] }[] = [];
    let base = 0;
    let ended = false;
    for (const [index, untrimmed] of text.split(/\r\n?|\n/).entries()) {
        // DOS tools end a file with Ctrl+Z.
        const line = untrimmed.replace(/\x1a$/, '').trim();
        const fail = (problem: string): never => {
            throw new Error(`Line ${index + 1} ${problem}.`);
        };
        if (line === '' || /^(#|;|\/\/)/.test(line)) {
            continue;
        }
        if (ended) {
            fail('comes after the end record. Split the file there');
        }
        const record = /^:([\da-f]{2}){5,260}$/i.test(line)
            ? line.match(/\w\w/g)!.map(digits => parseInt(digits, 16))
            : fail('is no Intel HEX record, which is a colon and pairs of hex digits');
        const [length, high, low, type] = record;
        const data = record.slice(4, -1);
        if (data.length !== length || record.reduce((sum, byte) => sum + byte) % 256 !== 0) {
            fail(`is damaged: its ${data.length === length ? 'checksum' : 'length'} is wrong`);
        }
        if (type === DATA) {
            const [address, last] = [base + high * 256 + low, runs.at(-1)];
            if (address + length > 2 ** 32) {
                fail('lies beyond the last address');
            }
            void (last && last.address + last.bytes.length === address ? last.bytes.push(...data) : runs.push({ address, bytes: data }));
        } else if ((type === SEGMENT_BASE || type === LINEAR_BASE) && length === 2) {
            base = (data[0] * 256 + data[1]) * (type === LINEAR_BASE ? WINDOW : 16);
        } else if (type === END) {
            ended = true;
        } else if (type !== SEGMENT_START && type !== LINEAR_START) {
            fail(`has a record of type ${type} and length ${length}, which Intel HEX does not have`);
        }
    }
    if (!ended) {
        throw new Error('It has no end record, so it may have been cut off.');
    }
    const segments = runs.filter(({ bytes }) => bytes.length > 0).sort((a, b) => a.address - b.address);
    const twice = segments.find(
        ({ address }, index) => index > 0 && address < segments[index - 1].address + segments[index - 1].bytes.length
    );
    if (twice) {
        throw new Error(`It gives ${toAddress(twice.address)} twice.`);
    }
    return segments.map(({ address, bytes }) => ({ address, bytes: Uint8Array.from(bytes) }));
}

export function formatIntelHex(segments: readonly Segment[]): string {
    const lines: string[] = [];
    const add = (type: number, offset: number, data: Iterable<number>): void => {
        const bytes = [...data];
        const record = [bytes.length, offset >> 8, offset & 0xff, type, ...bytes];
        lines.push(`:${[...record, -record.reduce((sum, byte) => sum + byte) & 0xff].map(byte => hex(byte, 2)).join('').toUpperCase()}\n`);
    };
    let window: number | undefined;
    for (const { address, bytes } of segments) {
        for (let done = 0; done < bytes.length;) {
            const at = address + done;
            const size = Math.min(RECORD_SIZE, WINDOW - at % WINDOW);
            if (window !== at >>> 16) {
                window = at >>> 16;
                add(LINEAR_BASE, 0, [window >> 8, window & 0xff]);
            }
            add(DATA, at % WINDOW, bytes.subarray(done, done += size));
        }
    }
    add(END, 0, []);
    return lines.join('');
}
