import { codicon } from '@theia/core/lib/browser';
import { nls } from '@theia/core/lib/common';
import { inject, injectable, postConstruct } from '@theia/core/shared/inversify';
import * as React from '@theia/core/shared/react';
import { PagedRows, Pager } from '@boardside/device-monitor-extension/lib/browser/view/paged-rows';
import { HistoryMode, HistoryRow, Page, TraceStatus } from '../../common/trace-protocol';
import { counted } from '../../common/trace-stats';
import { TraceCommands } from '../trace-commands';
import { Choices } from '../view/choices';
import { TraceWidget } from '../view/trace-widget';
import { HistoryLine } from './history-row';
import { TimeTravel } from './time-travel';

const text = (key: string, label: string): string => nls.localize(`boardside/trace/history/${key}`, label);
const MODES: Record<HistoryMode, string> = {
    source: text('source', 'Source'),
    assembly: text('assembly', 'Assembly'),
    mixed: text('both', 'Both')
};

@injectable()
export class HistoryWidget extends TraceWidget implements Pager {
    @inject(TimeTravel) private readonly travel!: TimeTravel;

    private mode: HistoryMode = 'source';
    private page: Page<HistoryRow> = { rows: [], first: 0, total: 0 };
    /** Missing at the end. */
    private from?: { row: number } | { entry: number };
    private visibleRows = 1;
    private shownHistory?: string;
    /** These are entries, so that they hold in every mode. */
    private selected?: number;
    private markers: number[] = [];
    private notFound = false;

    constructor() {
        super('history', 'history');
    }

    @postConstruct()
    protected override init(): void {
        super.init();
        this.toDispose.push(this.travel.onDidMove(() => {
            this.forgetOtherHistory();
            this.goTo(this.travel.moment?.entry);
        }));
    }

    resize(visibleRows: number): void {
        this.visibleRows = Math.max(1, visibleRows);
        void this.refresh();
    }

    scrollBy(rows: number): void {
        const { first, total } = this.page;
        this.scrollToRow(Math.max(0, Math.min((this.from && 'row' in this.from ? this.from.row : first) + rows, total - this.visibleRows)));
    }

    scrollToRow(row?: number): void {
        this.from = row === undefined ? undefined : { row };
        void this.refresh();
    }

    protected async read({ history, hasEtm, options: { sessionId } }: TraceStatus): Promise<void> {
        // With no debugger, nothing may ever stop the target.
        if (hasEtm && !history && !sessionId) {
            await this.client.service.takeHistory();
        }
        this.forgetOtherHistory();
        this.page = await this.client.service.history(this.mode, this.visibleRows, this.from);
    }

    protected renderTrace({ history, hasEtm, options: { elf, etm } }: TraceStatus): React.ReactNode {
        if (!hasEtm && !etm) {
            return this.renderEmpty(text('noEtm', 'No instruction trace has come. It needs a core with an ETM, and "etm" in swoConfig.'));
        }
        if (!history) {
            return elf
                ? this.renderEmpty(
                      text('running', 'The instructions that ran appear here when the target stops.'),
                      TraceCommands.TAKE_HISTORY
                  )
                : this.renderEmpty(
                      text('noElf', "Instruction trace can be read only with the firmware's ELF file."),
                      TraceCommands.CHOOSE_ELF
                  );
        }
        const { rows, first, total } = this.page;
        const selected = this.selectedIndex;
        const leastDepth = Math.min(...rows.map(({ depth }) => depth));
        const mark = (): void => this.mark(this.selected);
        const keys = { ArrowUp: () => this.step(-1), ArrowDown: () => this.step(1), m: mark, M: mark,
            Enter: () => rows[selected] && this.client.showInEditor(rows[selected]) };
        return (
            <>
                {this.renderBar(history)}
                <PagedRows
                    pager={this}
                    first={first}
                    total={total}
                    keys={keys}
                    label={this.title.label}
                    sliderLabel={text('position', 'Position in the history')}
                >
                    {rows.map((row, index) => (
                        <HistoryLine
                            key={first + index}
                            row={{ ...row, depth: row.depth - leastDepth }}
                            selected={row.entry === rows[selected]?.entry}
                            marked={this.markers.some(entry => this.indexOf(entry) === index)}
                            onSelect={() => this.select(row)}
                            onMark={() => this.mark(row.entry)}
                        />
                    ))}
                </PagedRows>
            </>
        );
    }

    private renderBar({ instructions, isCurrent }: NonNullable<TraceStatus['history']>): React.ReactElement {
        const button = (icon: string, label: string, enabled: boolean, action: () => unknown): React.ReactElement =>
            <button type='button' className={`boardside-flat-button ${codicon(icon)}`} title={label} aria-label={label} disabled={!enabled}
                onClick={action} />;
        const hasMarkers = this.markers.length > 0;
        return (
            <div className='boardside-log-bar'>
                <Choices label={text('mode', 'Show')} labels={MODES} value={this.mode} onChange={mode => this.setMode(mode)} />
                <input
                    className='theia-input'
                    type='text'
                    spellCheck={false}
                    placeholder={text('find', 'Find')}
                    aria-label={text('find', 'Find')}
                    title={text('findKeys', 'Enter finds the one before, and Shift+Enter the one after')}
                    onKeyDown={({ key, shiftKey, currentTarget }) => key === 'Enter' && this.find(currentTarget.value, shiftKey ? 1 : -1)}
                />
                {button('bookmark', text('mark', 'Set or Remove a Marker (M)'), this.selected !== undefined, () =>
                    this.mark(this.selected)
                )}
                {button('arrow-up', text('previous', 'Previous Marker'), hasMarkers, () =>
                    this.goTo(this.markers.findLast(entry => entry < (this.selected ?? Infinity)) ?? this.markers.at(-1))
                )}
                {button('arrow-down', text('next', 'Next Marker'), hasMarkers, () =>
                    this.goTo(this.markers.find(entry => entry > (this.selected ?? -1)) ?? this.markers[0])
                )}
                <span className='boardside-hint' role='status'>
                    {this.notFound && `${text('notFound', 'Not found')} · `}
                    {counted(instructions, 'instruction')}
                    {!isCurrent && ` · ${text('stale', 'The target has run since')}`}
                </span>
            </div>
        );
    }

    private get selectedIndex(): number {
        return this.selected === undefined ? -1 : this.indexOf(this.selected);
    }

    /** Of the row in sight that stands for an entry, or -1. A source line stands for all its instructions. */
    private indexOf(entry: number): number {
        const { rows, first, total } = this.page;
        const index = rows.findLastIndex(row => row.entry <= entry);
        return index === rows.length - 1 && rows[index]?.entry !== entry && first + rows.length < total ? -1 : index;
    }

    private forgetOtherHistory(): void {
        const { generation, history } = this.client.status ?? {};
        if (this.shownHistory !== `${generation} ${history?.version}`) {
            this.shownHistory = `${generation} ${history?.version}`;
            this.from = this.selected = undefined;
            this.markers = [];
        }
    }

    private goTo(entry?: number): void {
        this.selected = entry;
        this.from = entry === undefined ? undefined : { entry };
        void this.refresh();
    }

    private setMode(mode: HistoryMode): void {
        const entry = this.selectedIndex >= 0 ? this.selected : this.from && this.page.rows[this.page.rows.length >> 1]?.entry;
        this.mode = mode;
        this.from = entry === undefined ? undefined : { entry };
        this.changed();
    }

    private select(row: HistoryRow): void {
        this.selected = row.entry;
        this.update();
        void this.client.showInEditor(row, 'reveal');
    }

    private step(direction: 1 | -1): void {
        const { rows } = this.page;
        const row = this.selectedIndex < 0 ? rows.at(-1)
            : direction > 0 ? rows[this.selectedIndex + 1] : rows.findLast(({ entry }) => entry < rows[this.selectedIndex].entry);
        if (row) {
            this.select(row);
        }
        // A row's margin keeps the next one in sight.
        if (direction > 0 ? this.selectedIndex >= rows.length - 2 : this.selectedIndex <= 2) {
            this.scrollBy(2 * direction);
        }
    }

    private mark(entry?: number): void {
        const others = this.markers.filter(
            other => other !== entry && (this.indexOf(other) < 0 || this.indexOf(other) !== this.indexOf(entry ?? -1))
        );
        this.markers = entry === undefined || others.length < this.markers.length ? others : [...others, entry].sort((a, b) => a - b);
        this.update();
    }

    private async find(wanted: string, direction: 1 | -1): Promise<void> {
        const row = await this.client.service.findInHistory(this.mode, wanted, this.selected, direction);
        this.notFound = !row;
        if (row) {
            this.goTo(row.entry);
        } else {
            this.update();
        }
    }
}
