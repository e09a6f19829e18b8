import { Code, LONGEST, SYNC_END, isPage, lengthAt } from './packets';

/** Evidence is in bits: how much likelier the bytes are as ITM packets than as noise. */
const FOR_RARE_HEADER = { least: -2, most: 0.5 };
const FOR_FAULT = -10;
const FOR_SYNC = 32;
const LATEST_START = 4;
/** By here, the readings from all starts have nearly always fallen into step. */
const IN_STEP_FROM = 16;
/** Among more kinds of packets than this, one more is no surprise. */
const MOST_USUAL_KINDS = 24;
const FAULT = -1;

/** An odd PC, or an exception packet with no event or with reserved bits. */
const isImpossible = (bytes: Uint8Array, at: number): boolean => bytes[at] === Code.PcSample ? bytes[at + 1] % 2 === 1
    : bytes[at] === Code.Exception && at + 2 < bytes.length && ((bytes[at + 2] & 0x8e) !== 0 || (bytes[at + 2] & 0x30) === 0);

/** Visits each packet's header, which is 0 for a sync and `FAULT` for what is no packet. */
function scan(bytes: Uint8Array, start: number, end: number, visit: (header: number, at: number) => void): void {
    for (let at = start; at < end;) {
        let next = at + (lengthAt(bytes, at, bytes.length) || 1);
        if (bytes[at] === 0) {
            while (bytes[next] === 0) {
                next++;
            }
            visit(bytes[next] === SYNC_END || next === bytes.length ? 0 : FAULT, at);
            next += bytes[next] === SYNC_END ? 1 : 0;
        } else {
            visit(lengthAt(bytes, at, bytes.length) === 0 || isImpossible(bytes, at) ? FAULT : bytes[at], at);
        }
        at = next;
    }
}

/** Firmware uses few kinds of packets, over and over, so the right reading is the one whose headers repeat. */
export function evidenceOfItm(bytes: Uint8Array): number {
    const counts = new Uint32Array(256);
    let [evidence, packets, page] = [0, 0, -1];
    scan(bytes, 0, bytes.length, (header, at) => {
        if (header === 0) {
            evidence += bytes[at + 5] === SYNC_END ? FOR_SYNC : 0;
        } else if (header === FAULT || header === page) {
            evidence += FOR_FAULT;
        } else {
            counts[header]++;
            packets++;
            page = isPage(header) ? header : page;
        }
    });
    // The more headers come just once, the less strange is one more.
    const rareShare = counts.filter(count => count === 1).length / (packets + 1);
    const forRare = Math.max(FOR_RARE_HEADER.least, FOR_RARE_HEADER.most + Math.log2(rareShare));
    return counts.reduce(
        (sum, count) => sum + count * Math.max(forRare, count > 1 ? 8 + Math.log2((count - 1) / packets) : forRare),
        evidence
    );
}

export function countItmKinds(bytes: Uint8Array): number {
    const headers = new Set<number>();
    scan(bytes, 0, bytes.length, (header, at) => at >= IN_STEP_FROM && headers.add(header));
    return headers.size;
}

/**
 * Where the first whole packet starts. A rare packet at the start is as likely real as not, so it stays unless it is faulty,
 * swallows a usual one, or the capture is known to start late.
 */
export function startOfItm(bytes: Uint8Array, isCut: boolean): number {
    const usual = new Set([0]);
    scan(bytes, 0, bytes.length, (header, at) => at >= IN_STEP_FROM && usual.add(header));
    const readings = Array.from({ length: Math.min(LATEST_START + 1, bytes.length) }, (_, start) => {
        const reading = { start, faults: 0, rare: 0, starts: new Set<number>() };
        scan(bytes, start, Math.min(IN_STEP_FROM, bytes.length), (header, at) => {
            // A page that never ends would hide every message.
            const isLonePage = at === start && isPage(header) && bytes.length > 4 * IN_STEP_FROM && ![...usual].some(isPage);
            reading.faults += Number(header === FAULT || isLonePage);
            reading.rare += Number(header !== FAULT && !usual.has(header));
            reading.starts.add(at);
        });
        return reading;
    });
    const [first] = readings;
    // What is skipped must be the rest of a usual packet: in text, one byte at most.
    const longest = Math.max(...[...usual].map(header => LONGEST[header] ?? 0));
    const swallowsUsual = (start: number): boolean => !first.starts.has(start) && start < longest && usual.size <= MOST_USUAL_KINDS;
    const isBetter = ({ start, faults, rare }: typeof first): boolean =>
        faults < first.faults ||
        (bytes.length >= 2 * IN_STEP_FROM && faults + rare === 0 && first.rare > 0 && (isCut || swallowsUsual(start)));
    return readings.filter(isBetter).sort((a, b) => a.faults - b.faults || a.rare - b.rare)[0]?.start ?? 0;
}
