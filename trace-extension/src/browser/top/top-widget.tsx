import { nls } from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import * as React from '@theia/core/shared/react';
import { describePlace } from '../../common/firmware';
import { describeDuration } from '../../common/ticks';
import { InterruptRow, Top, TopRow, TraceStatus } from '../../common/trace-protocol';
import { TraceCommands } from '../trace-commands';
import { Choices } from '../view/choices';
import { TraceWidget } from '../view/trace-widget';
import { HotLines } from './hot-lines';

const MOST_ROWS = 100;
/** Rows that change places faster cannot be read or clicked. */
const REDRAW_MS = 900;

const text = (key: string, label: string): string => nls.localize(`boardside/trace/top/${key}`, label);
const GROUPINGS = { function: text('functions', 'Functions'), line: text('lines', 'Lines') };
const PERIODS = { live: text('live', 'Live'), cumulative: text('cumulative', 'Cumulative') };

@injectable()
export class TopWidget extends TraceWidget {
    @inject(HotLines) private readonly hotLines!: HotLines;

    private by: keyof typeof GROUPINGS = 'function';
    private period: keyof typeof PERIODS = 'cumulative';
    private top: Top = { rows: [], interrupts: [] };
    private lastRead = { of: '', at: 0 };

    constructor() {
        super('top', 'flame');
    }

    protected async read({ generation, phase, bytesPerSecond }: TraceStatus): Promise<void> {
        const of = `${generation} ${this.by} ${this.period}`;
        const isSteady = phase === 'reading' && bytesPerSecond > 0 && this.top.rows.length > 0;
        if (!isSteady || of !== this.lastRead.of || performance.now() - this.lastRead.at >= REDRAW_MS) {
            this.lastRead = { of, at: performance.now() };
            this.top = await this.client.service.top(this.by, this.period === 'live' && phase !== 'closed', MOST_ROWS);
        }
    }

    protected renderTrace({ stats: { pcSamples }, options: { clockHz, elf } }: TraceStatus): React.ReactNode {
        const { rows, interrupts } = this.top;
        if (pcSamples === 0 && interrupts.length === 0) {
            return this.renderEmpty(
                text('none', 'No PC samples or exception packets have come. Turn on "profile" and "exceptions" in swoConfig.')
            );
        }
        const changing = <Value,>(set: (value: Value) => unknown) => (value: Value): void => {
            set(value);
            this.changed();
        };
        return (
            <>
                <div className='boardside-log-bar'>
                    <Choices label={text('by', 'Group by')} labels={GROUPINGS} value={this.by} onChange={changing(by => (this.by = by))} />
                    <Choices
                        label={text('period', 'Period')}
                        labels={PERIODS}
                        value={this.period}
                        onChange={changing(period => (this.period = period))}
                    />
                    <button
                        type='button'
                        className='boardside-flat-button'
                        aria-pressed={this.hotLines.enabled}
                        onClick={changing(() => this.hotLines.toggle())}
                    >
                        {text('gutter', 'Hot lines in the editor')}
                    </button>
                    <span className='boardside-hint'>
                        {nls.localize('boardside/trace/samples', '{0} samples', pcSamples.toLocaleString('en'))}
                    </span>
                </div>
                <div className='tables'>
                    {pcSamples > 0 && (
                        <div>
                            {!elf &&
                                this.renderEmpty(
                                    text('needsElf', "With the firmware's ELF file, these addresses get names."),
                                    TraceCommands.CHOOSE_ELF
                                )}
                            {this.renderSamples(rows)}
                        </div>
                    )}
                    {interrupts.length > 0 && <div>{renderInterrupts(interrupts, clockHz)}</div>}
                </div>
            </>
        );
    }

    private renderSamples(rows: readonly TopRow[]): React.ReactElement {
        return <table aria-label={text('samplesTable', 'PC samples')}>
            {renderHead([text('function', 'Function'), text('line', 'Line')], [text('samples', 'Samples'), text('share', 'Share')])}
            <tbody>
                {rows.map(row => <tr key={`${row.name} ${row.file} ${this.by === 'line' && row.line}`} tabIndex={row.path ? 0 : undefined}
                    onClick={() => this.client.showInEditor(row)} onKeyDown={({ key }) => key === 'Enter' && this.client.showInEditor(row)}>
                    <td className='name' title={row.name}>{row.name}</td>
                    <td className='place'>{describePlace(row)}</td>
                    <td className='numeric'>{row.samples.toLocaleString('en')}</td>
                    <td className='numeric share' style={{ backgroundSize: `${row.percent}% 70%` }}>{row.percent.toFixed(1)}%</td>
                </tr>)}
            </tbody>
        </table>;
    }
}

function renderHead(words: string[], numbers: string[]): React.ReactElement {
    return <thead>
        <tr>{[...words, ...numbers].map(head => <th key={head} className={numbers.includes(head) ? 'numeric' : ''}>{head}</th>)}</tr>
    </thead>;
}

function renderInterrupts(rows: readonly InterruptRow[], clockHz?: number): React.ReactElement {
    const total = clockHz ? text('total', 'Total') : text('totalTicks', 'Total ticks');
    return (
        <table aria-label={text('interrupts', 'Interrupts')}>
            {renderHead(
                [text('interrupt', 'Interrupt')],
                [text('count', 'Count'), total, text('shortest', 'Shortest'), text('longest', 'Longest'), text('nesting', 'Nesting')]
            )}
            <tbody>
                {rows.map(({ number, name, count, totalTicks, shortestTicks, longestTicks, nesting }) => (
                    <tr key={number}>
                        <td className='name' title={nls.localize('boardside/trace/exception', 'Exception {0}', number)}>
                            {name}
                        </td>
                        {[
                            count.toLocaleString('en'),
                            ...[totalTicks, shortestTicks, longestTicks].map(ticks => describeDuration(ticks, clockHz)),
                            nesting
                        ].map((cell, index) => (
                            <td key={index} className='numeric'>
                                {cell}
                            </td>
                        ))}
                    </tr>
                ))}
            </tbody>
        </table>
    );
}
