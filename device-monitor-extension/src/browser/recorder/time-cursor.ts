import { Emitter } from '@theia/core/lib/common';
import { Outcome } from '../../common/monitor-protocol';
import { Extent, Moment, RecorderService, RecordingSource, TimeRange } from '../../common/recording/recorder-protocol';

/** The moment of a recording that this window shows. */
export class TimeCursor {
    extent?: Extent;
    /** Missing while it is live. */
    time?: number;
    /** It follows `time` a little later. */
    moment?: Moment;
    /** For an export. */
    range: TimeRange = {};
    problem?: string;
    private readonly moves = new Emitter<void>();
    /** Anything here has changed. */
    readonly onDidMove = this.moves.event;
    private seeking = false;
    private refreshing = false;

    constructor(readonly source: RecordingSource, private readonly service: RecorderService) { }

    /** Resolves to whether it has changed. */
    async refreshExtent(): Promise<boolean> {
        const before = JSON.stringify([this.extent, this.problem]);
        if (!this.refreshing) {
            this.refreshing = true;
            this.extent = await this.valueOf(this.service.extent(this.source)).finally(() => this.refreshing = false);
        }
        return JSON.stringify([this.extent, this.problem]) !== before;
    }

    /** With no time, back to live. One seek is in flight at most, and the latest wins. */
    async seek(time?: number): Promise<void> {
        this.time = time;
        this.moment = time === undefined ? undefined : this.moment;
        this.moves.fire();
        if (!this.seeking) {
            this.seeking = true;
            for (let sought: number | undefined; this.time !== undefined && this.time !== sought;) {
                const moment = await this.valueOf(this.service.seek(this.source, sought = this.time));
                this.moment = this.time === undefined ? undefined : moment;
                this.moves.fire();
            }
            this.seeking = false;
        }
    }

    /** To the next picture that differs. */
    async step(direction: 1 | -1): Promise<void> {
        const time = await this.valueOf(this.service.nextChange(this.source, this.time ?? Number.MAX_SAFE_INTEGER, direction));
        if (time !== undefined) {
            await this.seek(time);
        }
    }

    /** At the cursor. The same again clears it. */
    toggleRangeEnd(end: keyof TimeRange): void {
        const time = this.time ?? this.extent?.end;
        const range = { ...this.range, [end]: this.range[end] === time ? undefined : time };
        this.range = range.from! > range.to! ? { [end]: time } : range;
        this.moves.fire();
    }

    private async valueOf<T>(request: Promise<Outcome<T>>): Promise<T | undefined> {
        // A request fails while the backend is away.
        const outcome = await request.catch(() => undefined);
        this.problem = outcome?.problem?.message;
        return outcome?.problem ? undefined : outcome?.value;
    }
}
