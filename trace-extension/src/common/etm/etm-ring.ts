import type { EtmFormat } from '@boardside/debug-extension/lib/common/trace/trace-setup';
import { ByteRing } from '@boardside/device-monitor-extension/lib/common/byte-ring';
import { callDepths } from './call-depths';
import { EtmDecoder } from './etm-decoder';
import { History } from './history';
import { Dialect } from './packet-parser';
import { Program } from './program';
import { RecentEntries } from './recent-entries';

/** A million instructions at 8 bytes each. With every branch broadcast, and timestamps, they take about 2. */
const RING_SIZE = 8 * 2 ** 20;
/** Decoded first, to learn the dialect and how many bytes an entry takes. */
const SAMPLE_SIZE = 8192;
const MARGIN = 1.25;
/** From one try to the next. What lies before a tail that lists next to nothing may be far denser. */
const MOST_GROWTH = 32;

/** The newest bytes of a trace. A port delivers them faster than they can be decoded, so that waits until someone looks. */
export class EtmRing {
    private readonly ring = new ByteRing(RING_SIZE);

    get received(): number {
        return this.ring.end;
    }

    push(bytes: Uint8Array): void {
        this.ring.add(bytes);
    }

    /** The last `capacity` entries. With no `format` it is detected. */
    history(program: Program, format?: EtmFormat, capacity = 1_000_000): History {
        const held = this.ring.length;
        const recent = new RecentEntries(capacity);
        let dialect: Dialect | undefined;
        for (let size = Math.min(SAMPLE_SIZE, held); ;) {
            recent.clear();
            const decoder = new EtmDecoder(program, recent, dialect?.format ?? format, dialect);
            this.ring.last(size).forEach(part => decoder.push(part));
            decoder.end();
            const wasMisled = dialect && !decoder.soundDialect;
            dialect = decoder.soundDialect;
            if (wasMisled) {
                continue;
            }
            if (recent.length === capacity || size === held) {
                const entries = recent.read();
                return { ...entries, depths: callDepths(program, entries), format: decoder.format };
            }
            size = Math.min(Math.ceil(size * Math.min(capacity / recent.length * MARGIN, MOST_GROWTH)), held);
        }
    }
}
