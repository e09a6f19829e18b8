import { LogFilter, LogPage, LogPlace, LogService, LogSlice, TextPattern } from '../../common/log/log-protocol';

export const NO_FILTER: LogFilter = { hiddenLevels: [], patterns: [{ text: '', regex: false }] };

/** Which rows of a board's log are shown and selected. */
export class LogViewModel {
    page: LogPage = { rows: [], firstRow: 0, rowCount: 0, end: 0, progress: 1, modules: [] };
    slice: LogSlice;
    /** Undefined while the view follows the newest line. */
    place: LogPlace;
    /** Line numbers, in either order. */
    selection?: { readonly anchor: number; readonly focus: number };
    message?: string;
    private visibleRows = 1;
    private reading = false;
    private outdated = false;
    private searches = 0;

    constructor(private readonly service: LogService, board: number, private readonly onDidChange: () => void) {
        this.slice = { board, filter: NO_FILTER, from: 0 };
    }

    get paused(): boolean {
        return this.slice.until !== undefined;
    }

    /** With no selection, it is every row. */
    get selectedSlice(): LogSlice {
        const { anchor = 0, focus = Infinity } = this.selection ?? {};
        const { from, until = Number.MAX_SAFE_INTEGER } = this.slice;
        return { ...this.slice, from: Math.max(from, Math.min(anchor, focus)), until: Math.min(until, Math.max(anchor, focus) + 1) };
    }

    resize(visibleRows: number): void {
        this.visibleRows = Math.max(1, visibleRows);
        void this.refresh();
    }

    setText(text: string): void {
        this.setFilter({ patterns: [{ ...this.pattern, text }] });
    }

    toggleRegex(): void {
        this.setFilter({ patterns: [{ ...this.pattern, regex: !this.pattern.regex }] });
    }

    toggleLevel(level: LogFilter['hiddenLevels'][number]): void {
        const hidden = this.slice.filter.hiddenLevels;
        this.setFilter({ hiddenLevels: hidden.includes(level) ? hidden.filter(other => other !== level) : [...hidden, level] });
    }

    setModule(module: string | undefined): void {
        this.setFilter({ module });
    }

    togglePause(): void {
        this.change({ until: this.paused ? undefined : this.page.end });
    }

    /** Only this view forgets the lines. */
    clear(): void {
        this.place = this.selection = undefined;
        this.change({ from: this.slice.until ?? this.page.end });
    }

    scrollTo(place: LogPlace): void {
        this.place = place;
        void this.refresh();
    }

    scrollToRow(row?: number): void {
        this.scrollTo(row === undefined ? undefined : { line: 0, rows: row });
    }

    scrollBy(rows: number): void {
        this.scrollTo({ line: this.place?.line ?? this.page.rows[0]?.line ?? 0, rows: (this.place?.rows ?? 0) + rows });
    }

    /** The rows stand still while some are selected. */
    select(focus: number, extend: boolean): void {
        this.selection = { anchor: extend && this.selection ? this.selection.anchor : focus, focus };
        this.place ??= { line: this.page.rows[0]?.line ?? 0, rows: 0 };
        this.onDidChange();
    }

    selectAll(): void {
        this.selection = { anchor: 0, focus: this.page.end - 1 };
        this.onDidChange();
    }

    isSelected(line: number): boolean {
        return this.selection !== undefined && (line - this.selection.anchor) * (line - this.selection.focus) <= 0;
    }

    /** Selects the next or previous row that matches, going round at the ends. Resolves to which of how many it is. */
    async find(text: string, direction: 1 | -1): Promise<{ index: number; count: number } | undefined> {
        const search = ++this.searches;
        const slice = { ...this.slice, filter: { ...this.slice.filter, patterns: [this.pattern, { ...this.pattern, text }] } };
        const read = async (place: LogPlace): Promise<LogPage | undefined> => {
            const page = await this.read(slice, place, 1);
            return search !== this.searches ? undefined : page && page.progress < 1 ? read(place) : page;
        };
        const current = this.selection?.focus ?? (direction > 0 ? (this.page.rows[0]?.line ?? 0) - 1 : this.page.end);
        let page = await read(direction > 0 ? { line: current + 1, rows: 0 } : { line: current, rows: -1 });
        if (page?.rows[0] && (page.rows[0].line - current) * direction <= 0) {
            page = await read(direction > 0 ? { line: 0, rows: 0 } : undefined);
        }
        if (page?.rows[0]) {
            this.select(page.rows[0].line, false);
            this.scrollTo({ line: page.rows[0].line, rows: -(this.visibleRows >> 1) });
        }
        this.onDidChange();
        return page && { index: page.firstRow + page.rows.length, count: page.rowCount };
    }

    /** One read is in flight at a time. */
    async refresh(): Promise<void> {
        this.outdated = true;
        if (this.reading) {
            return;
        }
        this.reading = true;
        try {
            while (this.outdated) {
                this.outdated = false;
                await this.readPage();
            }
        } finally {
            this.reading = false;
        }
    }

    private get pattern(): TextPattern {
        return this.slice.filter.patterns[0];
    }

    private setFilter(changes: Partial<LogFilter>): void {
        this.searches++;
        this.change({ filter: { ...this.slice.filter, ...changes } });
    }

    private change(changes: Partial<LogSlice>): void {
        this.slice = { ...this.slice, ...changes };
        this.message = undefined;
        this.onDidChange();
        void this.refresh();
    }

    private async readPage(): Promise<void> {
        const { place } = this;
        const page = await this.read(this.slice, place, this.visibleRows);
        this.page = page ?? this.page;
        this.outdated ||= page !== undefined && page.progress < 1;
        if (page?.progress === 1 && place && place === this.place) {
            const scrolledToEnd = place.rows > 0 && page.firstRow + page.rows.length >= page.rowCount;
            this.place = scrolledToEnd ? undefined : { line: page.rows[0]?.line ?? place.line, rows: 0 };
        }
        this.onDidChange();
    }

    private async read(slice: LogSlice, place: LogPlace, count: number): Promise<LogPage | undefined> {
        const outcome = await this.service.read(slice, place, count);
        this.message = outcome.problem?.message ?? (slice === this.slice ? this.message : undefined);
        return outcome.problem ? undefined : outcome.value;
    }
}
