import { countItmKinds, evidenceOfItm } from '../itm/itm-evidence';
import { ETM_STREAM, Framing, ITM_STREAM, MAX_STREAM } from './framing';
import { OflowDeframer } from './oflow-deframer';
import { FRAME_SIZE, FULL_SYNC, PADDING_STREAM, TRIGGER_STREAM, TpiuDeframer } from './tpiu-deframer';

/** Only OFLOW, with its long packets, needs more. */
const WEIGHED_BYTES = 4096;
const USUAL_STREAMS = [PADDING_STREAM, ITM_STREAM, ETM_STREAM, TRIGGER_STREAM];
const HIGHEST_USUAL_TAG = 7;

/** In bits, as for ITM. */
const EVIDENCE = {
    frame: 2, usualId: 3, otherId: -1, reservedId: -10, oddId: -12, otherStream: -24, zeroPadding: 5, otherPadding: -4,
    sync: 28, halfSync: 8, brokenSync: -16, etmSync: 48,
    /** Raw ITM is what most send. */
    tpiuAtAll: -12, offset: -3,
    enough: 64
};

export interface TpiuReading {
    /** Where the first whole frame starts. */
    readonly offset: number;
    readonly evidence: number;
    /** The streams that it has. */
    readonly ids: readonly number[];
}

export interface Detection {
    readonly framing: Framing;
    readonly certain: boolean;
    readonly tpiu: TpiuReading;
}

/** From the first bytes of a capture, which may start anywhere and hold no sync. */
export function detectFraming(head: Uint8Array): Detection {
    const bytes = head.subarray(0, WEIGHED_BYTES);
    const mayHoldIds = [0, 1].map(parity => bytes.length < WEIGHED_BYTES || couldBeIds(bytes, parity));
    const [tpiu, second] = offsetsIn(bytes).filter(offset => offset === 0 || mayHoldIds[offset % 2])
        .map(offset => readAsTpiu(bytes, offset)).sort((a, b) => b.evidence - a.evidence);
    const oflowPackets = countOflowPackets(head);
    if (oflowPackets > 0) {
        return { framing: 'oflow', certain: oflowPackets > 2, tpiu };
    }
    const itm = tpiu.evidence > bytes.length && isPlainerInFrames(bytes, tpiu.offset) ? 0 : evidenceOfItm(bytes);
    if (tpiu.evidence > Math.max(itm, 0)) {
        const isAligned = !second || tpiu.evidence - second.evidence >= EVIDENCE.enough / 2 || bytes.length === WEIGHED_BYTES;
        return { framing: 'tpiu', certain: isAligned && tpiu.evidence - Math.max(itm, 0) >= EVIDENCE.enough, tpiu };
    }
    const etmSyncs = countEtmSyncs(head);
    return etmSyncs.inDoubt > 0 && itm < 0 || etmSyncs.sure > 1
        ? { framing: 'etm', certain: true, tpiu }
        : { framing: 'itm', certain: itm - Math.max(tpiu.evidence, bytes.length / 4) >= EVIDENCE.enough, tpiu };
}

/** The frames of one word, sent over and over, repeat too, and can read as good ITM. But that has many more kinds of packets. */
function isPlainerInFrames(bytes: Uint8Array, offset: number): boolean {
    const stream: number[] = [];
    new TpiuDeframer((id, part) => id === ITM_STREAM && stream.push(...part)).push(bytes.subarray(offset));
    return stream.length > Math.max(bytes.length / 2, 4 * FRAME_SIZE) && 3 * countItmKinds(Uint8Array.from(stream)) < countItmKinds(bytes);
}

/** A quick way to rule out half of the offsets: in frames, every odd byte at an even place is one of a few ids. */
function couldBeIds(bytes: Uint8Array, parity: number): boolean {
    const counts = new Uint16Array(128);
    for (let at = parity; at < bytes.length; at += 2) {
        counts[bytes[at] >> 1] += bytes[at] & 1;
    }
    const sum = (some: Uint16Array): number => some.reduce((total, count) => total + count, 0);
    return sum(counts.sort().subarray(-USUAL_STREAMS.length - 1)) > 0.75 * sum(counts);
}

/** Where the first whole frame may start. Half syncs take no room in a frame. */
function offsetsIn(bytes: Uint8Array): number[] {
    const offsets = [0];
    const count = FULL_SYNC.every((byte, at) => bytes[at] === byte) ? 1 : FRAME_SIZE;
    for (let at = 0; offsets.length < count; offsets.push(++at)) {
        while (bytes[at] === FULL_SYNC[2] && bytes[at + 1] === FULL_SYNC[3]) {
            at += 2;
        }
    }
    return offsets;
}

/** Ids alone cannot tell offsets that are an even number apart, so what the streams then hold counts too. */
function readAsTpiu(bytes: Uint8Array, offset: number): TpiuReading {
    const ids = [...USUAL_STREAMS];
    let evidence = EVIDENCE.tpiuAtAll + (offset > 0 ? EVIDENCE.offset : 0);
    const deframer = new TpiuDeframer((id, stream) => {
        if (id === PADDING_STREAM) {
            const zeros = stream.filter(byte => byte === 0).length;
            evidence += zeros * EVIDENCE.zeroPadding + (stream.length - zeros) * EVIDENCE.otherPadding;
        } else {
            const { inDoubt, sure } = countEtmSyncs(stream);
            const asEtm = id === ITM_STREAM ? sure * EVIDENCE.etmSync : (inDoubt + sure) * EVIDENCE.etmSync;
            const isItm = id === ITM_STREAM || id !== ETM_STREAM && stream.length > bytes.length / 4;
            evidence += isItm && asEtm === 0 ? evidenceOfItm(stream) : asEtm;
            evidence += ids.includes(id) ? 0 : EVIDENCE.otherStream;
            ids.push(...stream.length > 2 * FRAME_SIZE ? [id] : []);
        }
    });
    deframer.push(bytes.subarray(offset));
    const { counts, idCounts } = deframer;
    idCounts.forEach((count, id) =>
        evidence += count * EVIDENCE[USUAL_STREAMS.includes(id) ? 'usualId' : id > MAX_STREAM ? 'reservedId' : 'otherId']);
    evidence += counts.frames * EVIDENCE.frame + counts.oddIds * EVIDENCE.oddId +
        counts.syncs * EVIDENCE.sync + counts.halfSyncs * EVIDENCE.halfSync + counts.brokenSyncs * EVIDENCE.brokenSync;
    const hasFrames = idCounts.some(Boolean) || counts.syncs + counts.halfSyncs > 1;
    return { offset, evidence: hasFrames ? evidence : -Infinity, ids };
}

/** 0 unless nearly all are good. The first may be cut off. */
function countOflowPackets(bytes: Uint8Array): number {
    let usual = 0;
    const deframer = new OflowDeframer(tag => usual += Number(tag > 0 && tag <= HIGHEST_USUAL_TAG));
    deframer.push(bytes);
    return usual >= 3 * (deframer.counts.badPackets - 1) && deframer.counts.skipped < Math.max(WEIGHED_BYTES + 64, bytes.length / 2)
        ? usual
        : 0;
}

/** ETMv3's sync is also ITM's, and the packet that follows it is ITM's page 0. */
function countEtmSyncs(bytes: Uint8Array): { inDoubt: number; sure: number } {
    const found = { inDoubt: 0, sure: 0 };
    for (let at = 0, zeros = 0; at < bytes.length; zeros = bytes[at++] === 0 ? zeros + 1 : 0) {
        if (bytes[at] === 0x80 && zeros >= 5) {
            const hasTraceInfo = zeros === 11 && bytes[at + 1] === 0x01 && bytes[at + 2] < 0x10;
            const hasInstructionSync = bytes[at + 1] === 0x08 && (bytes[at + 2] & 0x9f) === 0x01 && (bytes[at + 3] & 1) === 1;
            found[hasTraceInfo || hasInstructionSync && zeros === 5 && bytes[at + 4] !== bytes[at + 2] ? 'sure' : 'inDoubt']++;
        }
    }
    return found;
}
