import { PortSettings } from '@boardside/debug-extension/lib/common/trace/trace-setup';
import { Utf8Stream, byteEscape } from '@boardside/device-monitor-extension/lib/common/text/utf8-stream';
import { timeOfDay } from '@boardside/plot-extension/lib/common/time-of-day';
import { Code, PacketBatch, isSoftware, portOf, sizeOf } from '../itm/packets';
import { describeTicks } from '../ticks';
import { GraphSeries, MessageRow, Page } from '../trace-protocol';
import { KEPT_LINES, Line, PortLines } from './port-lines';
import { KEPT_PACKETS, PortRing } from './port-ring';
import { numberOf } from './port-values';

export const PORT_COUNT = 32;
/** Of all ports together, each time that a live trace is looked at. */
const MOST_PACKETS_AT_ONCE = 2 ** 17;
const MOST_POINTS_AT_ONCE = 2 ** 14;
const ASSUMED_CLOCK_HZ = 1e6;

const STYLES = /\x1b\[[\d;?]*[A-Za-z]|\r+$/g;
const CONTROLS = /[\x00-\x08\x0a-\x1f\x7f]/g;

export function textOf({ bytes }: Line): string {
    const stream = new Utf8Stream();
    const text = stream.push(Uint8Array.from(bytes, character => character.charCodeAt(0))) + stream.end();
    return text.replace(STYLES, '').replace(CONTROLS, control => byteEscape(control.charCodeAt(0)));
}

/** What the software has written to the ITM's ports. */
export class Messages {
    clockHz?: number;
    /** The host's clock says nothing of a recorded trace. */
    isLive = true;
    /** The last is of the overflows. */
    private readonly rings = new Array<PortRing | undefined>(PORT_COUNT + 1).fill(undefined);
    private ports: PortLines[] = [];
    private all: Line[] = [];
    private nextOverflow = 0;
    private order = 0;
    /** When tick 0 was, by the host's clock. */
    private epoch?: number;

    constructor() {
        this.configure([]);
    }

    get settings(): PortSettings[] {
        return this.ports.map(({ settings }) => settings);
    }

    /** Also for what has come before. Throws, and changes nothing, if a format cannot be printed. */
    configure(settings: readonly PortSettings[]): void {
        this.ports = Array.from({ length: PORT_COUNT }, (_, port) =>
            new PortLines(settings.findLast(given => given.port === port) ?? { port, type: port === 0 ? 'console' : 'binary' }));
        this.all = [];
        this.nextOverflow = 0;
    }

    add({ count, codes, values, times }: PacketBatch, hostTime: number): void {
        const { rings, order } = this;
        for (let index = 0; index < count; index++) {
            const code = codes[index];
            if (isSoftware(code) ? portOf(code) < PORT_COUNT : code === Code.Overflow) {
                const ring = rings[code === Code.Overflow ? PORT_COUNT : portOf(code)] ??= new PortRing();
                ring.add(values[index], sizeOf(code), times[index], hostTime, order + index);
            }
        }
        this.order += count;
    }

    /** Those of every port but the graphs', unless one is named. */
    lines(port?: number): readonly Line[] {
        const most = this.isLive ? Math.min(KEPT_PACKETS, MOST_PACKETS_AT_ONCE / this.rings.filter(Boolean).length | 0) : KEPT_PACKETS;
        const added = this.ports.flatMap((lines, index) => {
            const [ring, isListed] = [this.rings[index], lines.settings.type !== 'graph'];
            const fresh = ring && (isListed || index === port) ? lines.catchUp(ring, most) : [];
            return isListed ? fresh.slice(-KEPT_LINES) : [];
        });
        const overflows = this.rings[PORT_COUNT];
        overflows?.forEachSlot(this.nextOverflow, KEPT_LINES, slot => added.push(
            { order: overflows.orders[slot], ticks: overflows.ticks[slot], hostTime: overflows.hostTimes[slot], bytes: '', missed: 0 }));
        this.nextOverflow = overflows?.end ?? 0;
        this.all = added.length > 0 ? this.all.concat(added.sort((a, b) => a.order - b.order)).slice(-KEPT_LINES) : this.all;
        return port === undefined ? this.all : this.ports[port]?.lines ?? [];
    }

    /** From the line with this order on, or else the newest. */
    page(port: number | undefined, count: number, from?: { order: number; rows: number }): Page<MessageRow> {
        const lines = this.lines(port);
        const last = Math.max(0, lines.length - count);
        const first = from ? Math.max(0, Math.min(lines.findLastIndex(({ order }) => order < from.order) + 1 + from.rows, last)) : last;
        const rows = lines.slice(first, first + count).map(line => ({
            order: line.order, port: line.port, missed: line.missed, text: textOf(line),
            time: !Number.isNaN(line.ticks) ? describeTicks(line.ticks, this.clockHz) : this.isLive ? timeOfDay(line.hostTime) : ''
        }));
        return { rows, first, total: lines.length };
    }

    /** `since` has, by port, the `next` of the last call. */
    graph(since: Readonly<Record<number, number>>): GraphSeries[] {
        return this.settings.flatMap(settings => {
            const { port, type, label } = settings;
            const ring = this.rings[port];
            if (!ring || type !== 'graph') {
                return [];
            }
            const [from, most] = [since[port] ?? 0, this.isLive ? MOST_POINTS_AT_ONCE : KEPT_PACKETS];
            const [times, values]: number[][] = [[], []];
            ring.forEachSlot(from, most, slot => {
                times.push(this.timeOf(ring, slot));
                values.push(numberOf(settings, ring.values[slot], ring.sizes[slot]));
            });
            return [{ port, name: label ?? `Port ${port}`, times, values, next: ring.end, followsGap: from > 0 && ring.end - most > from }];
        });
    }

    /** With no clock at all, packets are drawn a millisecond apart. */
    private timeOf(ring: PortRing, slot: number): number {
        const ticks = ring.ticks[slot];
        if (this.isLive && (Number.isNaN(ticks) || !this.clockHz)) {
            return ring.hostTimes[slot];
        }
        const ms = Number.isNaN(ticks) ? ring.orders[slot] : ticks * 1000 / (this.clockHz ?? ASSUMED_CLOCK_HZ);
        return ms + (this.epoch ??= this.isLive ? ring.hostTimes[slot] - ms : new Date().setHours(0, 0, 0, 0));
    }
}
