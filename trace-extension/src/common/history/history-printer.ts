import { callDepths } from '../etm/call-depths';
import { Entry, EntrySink, GAP_REASONS, History } from '../etm/history';
import { RecentEntries } from '../etm/recent-entries';
import { Place, hex } from '../firmware';
import { HistoryMode } from '../trace-protocol';
import { RowMaker, describeRow, isInstruction } from './row-maker';

/** The depth of a call is known only from what follows it, so entries are printed in blocks. */
const BLOCK = 2 ** 16;
const LINES_AT_ONCE = 2 ** 12;

export type PrintFormat = HistoryMode | 'addresses';

/** Prints a history of any length as text. */
export class HistoryPrinter implements EntrySink {
    instructions = 0;
    /** By reason. */
    readonly gaps = new Map<string, number>();
    private readonly pending = new RecentEntries(BLOCK);
    /** The lines of an instruction and of its source, by address and depth. */
    private readonly known = new Map<number, { readonly place: Place; readonly source: string; readonly instruction: string }>();
    private last?: Place;

    constructor(private readonly maker: RowMaker, private readonly format: PrintFormat, private readonly write: (text: string) => void) { }

    add(kind: number, value: number, returnAddress?: number): void {
        this.pending.add(kind, value, returnAddress);
        if (this.pending.length === BLOCK) {
            this.flush();
        }
    }

    flush(): void {
        const entries = this.pending.read();
        this.pending.clear();
        for (const text of this.textOf({ ...entries, depths: callDepths(this.maker.firmware.program, entries) }, 0)) {
            this.write(text);
        }
    }

    /** It waits for `ready` between its writes. */
    async printLast(history: History, instructions: number, ready: () => unknown): Promise<void> {
        let first = history.length;
        for (let left = instructions; left > 0 && first > 0;) {
            left -= isInstruction(history.kinds[--first]) ? 1 : 0;
        }
        for (const text of this.textOf(history, first)) {
            this.write(text);
            await ready();
        }
    }

    private *textOf(history: History, first: number): Iterable<string> {
        for (let from = first; from < history.length; from += LINES_AT_ONCE) {
            let text = '';
            for (let entry = from; entry < Math.min(from + LINES_AT_ONCE, history.length); entry++) {
                text += isInstruction(history.kinds[entry]) ? this.instruction(history, entry) : this.event(history, entry);
            }
            yield text;
        }
    }

    private instruction({ kinds, values, depths }: History, entry: number): string {
        const { format, maker, last } = this;
        const [address, depth] = [values[entry], format === 'addresses' ? 0 : depths[entry]];
        const key = address + kinds[entry] + depth * 2 ** 32;
        let lines = this.known.get(key);
        if (!lines) {
            const place = maker.firmware.placeOf(address);
            const instruction = format === 'addresses' ? hex(address) : describeRow({ ...maker.entry(kinds[entry], address), depth });
            const hasSource = format === 'source' || format === 'mixed';
            if (this.known.size >= BLOCK) {
                this.known.clear();
            }
            this.known.set(key, lines = {
                place,
                source: hasSource ? `${describeRow({ ...maker.source(place), depth })}\n` : '',
                instruction: format === 'source' ? '' : `${instruction}\n`
            });
        }
        this.instructions++;
        this.last = lines.place;
        return lines.place === last ? lines.instruction : lines.source + lines.instruction;
    }

    private event({ kinds, values, depths, returnAddresses }: History, entry: number): string {
        if (kinds[entry] === Entry.Gap) {
            const reason = GAP_REASONS[values[entry]];
            this.gaps.set(reason, (this.gaps.get(reason) ?? 0) + 1);
        }
        this.last = undefined;
        return this.format === 'addresses' ? ''
            : `${describeRow({ ...this.maker.entry(kinds[entry], values[entry], returnAddresses.get(entry)), depth: depths[entry] })}\n`;
    }
}
