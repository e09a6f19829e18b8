import { Memory, unlessFault } from '../remote/memory';

/** Memories start and end at multiples of this. Peripherals do not, and are read a register at a time. */
const PAGE = 256;

/** The bytes up to the first that cannot be read, and how many cannot from there on. */
export async function readAsFarAsPossible(memory: Memory, address: number, count: number): Promise<{ bytes: Buffer; unreadable: number }> {
    const whole = await memory.read(address, count).catch(unlessFault);
    if (whole) {
        return { bytes: whole, unreadable: 0 };
    }
    const parts: Buffer[] = [];
    const end = address + count;
    const next = (at: number, unit: number): number => Math.min(end, at - at % unit + unit);
    const tryUpTo = (at: number, unit: number): Promise<Buffer | undefined> => memory.read(at, next(at, unit) - at).catch(unlessFault);
    let at = address;
    for (const unit of [PAGE, 4]) {
        for (let part; at < end && (part = await tryUpTo(at, unit)); at += part.length) {
            parts.push(part);
        }
    }
    const firstFault = at;
    // Word by word in this page, and then by the first word of each.
    while (at < end && !await tryUpTo(at, 4)) {
        at = next(at, at < next(firstFault, PAGE) ? 4 : PAGE);
    }
    return { bytes: Buffer.concat(parts), unreadable: at - firstFault };
}
