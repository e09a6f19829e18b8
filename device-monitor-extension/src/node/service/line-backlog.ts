import { randomUUID } from 'node:crypto';
import { LineBatch, LineCursor } from '../../common/monitor-protocol';
import { DeviceLine } from '../../common/shell/device-line';

export const MAX_BACKLOG_LINES = 2000;
const MAX_BACKLOG_CHARACTERS = 1024 * 1024;
const MAX_BATCH_LINES = 200;
/** A window that has fallen this far behind is in a flood, and a screenful is all that it can show. */
const FLOOD_LINES = 40;

/** The newest lines, from which each window reads at its own pace. */
export class LineBacklog {
    private readonly stream = randomUUID();
    private readonly ring: (DeviceLine | undefined)[] = new Array(MAX_BACKLOG_LINES);
    private first = 0;
    private end = 0;
    private characters = 0;

    add(line: DeviceLine): void {
        this.characters += line.text.length;
        while (this.end - this.first >= MAX_BACKLOG_LINES || this.characters > MAX_BACKLOG_CHARACTERS) {
            const slot = this.first++ % MAX_BACKLOG_LINES;
            this.characters -= this.ring[slot]!.text.length;
            this.ring[slot] = undefined;
        }
        this.ring[this.end++ % MAX_BACKLOG_LINES] = line;
    }

    hasMore(cursor: LineCursor): boolean {
        return cursor.next < this.end;
    }

    /** Without a cursor into this backlog, it starts at the oldest line. */
    read(cursor?: LineCursor): LineBatch {
        const wanted = cursor?.stream === this.stream ? cursor.next : this.first;
        const start = wanted < this.first ? Math.max(this.first, this.end - FLOOD_LINES) : wanted;
        const count = Math.min(this.end - start, MAX_BATCH_LINES);
        const lines = Array.from({ length: count }, (_, index) => this.ring[(start + index) % MAX_BACKLOG_LINES]!);
        return { lines, missed: start - wanted, cursor: { stream: this.stream, next: start + count } };
    }
}
