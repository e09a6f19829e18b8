import { Firmware, Place, hex } from '../firmware';
import { Code, PacketBatch } from '../itm/packets';
import { TopRow } from '../trace-protocol';
import { Interrupts } from './interrupts';
import { SLEEP, STRAY, SampleCounts } from './sample-counts';

const ROW_NAMES = { sleep: '(sleep)', outside: '(outside the ELF)', other: '(other addresses)' };

/** Where a target spends its time. */
export class Profile {
    firmware?: Firmware;
    readonly interrupts = new Interrupts();
    private readonly samples = new SampleCounts(address => this.isCode(address));
    /** The counts at the last two calls of `mark`. */
    private marks: Float64Array[] = [new Float64Array(0), new Float64Array(0)];

    add({ count, codes, values, times }: PacketBatch): void {
        const { samples, interrupts } = this;
        for (let index = 0; index < count; index++) {
            const code = codes[index];
            if (code === Code.PcSample) {
                samples.add(values[index]);
            } else if (code === Code.Sleep) {
                samples.addSleep();
            } else if (code === Code.Exception) {
                interrupts.take(values[index], times[index]);
            } else if (code === Code.Overflow || code === Code.Malformed) {
                interrupts.lose();
            }
        }
    }

    /** The recent samples are those since the last mark but one. */
    mark(): void {
        this.marks = [this.marks[1], this.samples.counts.slice()];
    }

    /** Busiest first. The percentages add up to 100. A function's place is its busiest line. */
    rows(by: 'function' | 'line', recent = false): TopRow[] {
        const { addresses, counts } = this.samples;
        const byLine = new Map<Place | string, number>();
        let total = 0;
        addresses.forEach((address, slot) => {
            const samples = counts[slot] - (recent ? this.marks[0][slot] ?? 0 : 0);
            if (samples > 0) {
                const key = this.keyOf(address);
                byLine.set(key, (byLine.get(key) ?? 0) + samples);
                total += samples;
            }
        });
        const rows = new Map<unknown, Omit<TopRow, 'percent'>>();
        for (const [key, samples] of [...byLine].sort(([, a], [, b]) => b - a)) {
            const { function: name = key as string, ...place } = typeof key === 'string' ? {} as Place : key;
            const id = by === 'line' ? key : `${name} ${place.file}`;
            const known = rows.get(id);
            rows.set(id, { name, ...known ?? place, samples: samples + (known?.samples ?? 0) });
        }
        return [...rows.values()].map(row => ({ ...row, percent: 100 * row.samples / total }))
            .sort((a, b) => b.samples - a.samples || a.name.localeCompare(b.name));
    }

    private keyOf(address: number): Place | string {
        if (address === SLEEP) {
            return ROW_NAMES.sleep;
        }
        if (address === STRAY || this.firmware && !this.isCode(address)) {
            return this.firmware ? ROW_NAMES.outside : ROW_NAMES.other;
        }
        const place = this.firmware?.placeOf(address);
        return place?.function ? place : hex(address);
    }

    private isCode(address: number): boolean {
        return this.firmware?.program.bytesAt(address) !== undefined;
    }
}
