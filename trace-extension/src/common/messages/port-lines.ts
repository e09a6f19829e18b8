import { PortSettings } from '@boardside/debug-extension/lib/common/trace/trace-setup';
import { PortRing } from './port-ring';
import { numberOf } from './port-values';
import { Printf } from './printf';

export const KEPT_LINES = 10_000;
const LONGEST_LINE = 1000;

export interface Line {
    /** Missing on a line that marks an overflow. */
    readonly port?: number;
    readonly order: number;
    readonly ticks: number;
    readonly hostTime: number;
    /** One a character. The line's last packets may still be to come. */
    bytes: string;
    /** Packets before it that came faster than they could be shown. */
    readonly missed: number;
}

/** The lines that a port's packets print as. */
export class PortLines {
    lines: Line[] = [];
    private readonly format?: Printf;
    private next = 0;
    private open?: Line;

    /** Throws for a format that it cannot print. */
    constructor(readonly settings: PortSettings) {
        const { type, format = type === 'console' ? '%c' : undefined } = settings;
        this.format = format === undefined ? undefined : new Printf(format);
    }

    /** Returns the new lines. */
    catchUp(ring: PortRing, mostPackets: number): Line[] {
        const added: Line[] = [];
        const isText = this.settings.type === 'console';
        const most = isText ? mostPackets : Math.min(mostPackets, KEPT_LINES);
        let missed = Math.max(0, ring.end - most - this.next);
        this.open = missed > 0 ? undefined : this.open;
        ring.forEachSlot(this.next, most, slot => {
            const text = this.print(ring.values[slot], ring.sizes[slot]);
            for (let from = 0; from < text.length;) {
                const newline = text.indexOf('\n', from);
                if (!this.open) {
                    const { orders, ticks, hostTimes } = ring;
                    const { port } = this.settings;
                    added.push(this.open = { port, order: orders[slot], ticks: ticks[slot], hostTime: hostTimes[slot], bytes: '', missed });
                    missed = 0;
                }
                this.open.bytes += text.slice(from, newline < 0 ? undefined : newline);
                // A long line is cut between two characters.
                const isFull = this.open.bytes.length >= LONGEST_LINE + (text.charCodeAt(text.length - 1) < 0x80 ? 0 : LONGEST_LINE);
                this.open = newline >= 0 || !isText || isFull ? undefined : this.open;
                from = newline < 0 ? text.length : newline + 1;
            }
        });
        this.next = ring.end;
        this.lines = added.length > 0 ? this.lines.concat(added).slice(-KEPT_LINES) : this.lines;
        return added;
    }

    private print(bits: number, size: number): string {
        const { settings, format } = this;
        if (format) {
            const isPlain = settings.encoding === undefined && settings.scale === undefined;
            const integer = settings.encoding === 'signed' ? numberOf({ ...settings, scale: 1 }, bits, size) >>> 0 : bits;
            return format.print(integer, size, isPlain ? undefined : numberOf(settings, bits, size));
        }
        const value = numberOf(settings, bits, size);
        const shown = Number.isInteger(value) ? value : Number(value.toPrecision(7));
        return `0x${bits.toString(16).padStart(2 * size, '0')}  ${shown}`;
    }
}
