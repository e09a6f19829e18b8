import { SwoLine } from '../../common/trace/swo-line';
import { Memory } from '../remote/memory';
import { Component } from './component';

const TPIU = 0xe0040000;
const [SSPSR, CSPSR, ACPR, SPPR, FFCR] = [0x000, 0x004, 0x010, 0x0f0, 0x304];
const PROTOCOLS: Record<SwoLine['protocol'], number> = { sync: 0, manchester: 1, uart: 2 };
const [FORMATTER_ON, TRIGGERS_ON] = [1 << 1, 1 << 8];

/** Resolves to whether there is a TPIU at the usual address. */
export async function setLine(memory: Memory, { protocol, width, divisor }: SwoLine): Promise<boolean> {
    const tpiu = new Component(memory, TPIU);
    if (!await tpiu.exists()) {
        return false;
    }
    const size = 1 << width - 1;
    if (protocol === 'sync' && (await tpiu.read(SSPSR) & size) === 0) {
        throw new Error(`This chip has no trace port of ${width} pins. Make "swoConfig.portWidth" smaller, or remove it to use SWO.`);
    }
    await tpiu.unlock();
    await tpiu.write([CSPSR, size], [ACPR, divisor - 1], [SPPR, PROTOCOLS[protocol]]);
    return true;
}

/** Without the formatter, only the ITM's bytes leave the chip. */
export function setFormatter(memory: Memory, on: boolean): Promise<void> {
    return new Component(memory, TPIU).offer([FFCR, TRIGGERS_ON | (on ? FORMATTER_ON : 0)]);
}
