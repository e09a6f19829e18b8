import { nls } from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import * as React from '@theia/core/shared/react';
import { PortSettings } from '@boardside/debug-extension/lib/common/trace/trace-setup';
import { PagedRows, Pager, ROW_HEIGHT } from '@boardside/device-monitor-extension/lib/browser/view/paged-rows';
import { MessageRow, Page, TraceStatus } from '../../common/trace-protocol';
import { counted } from '../../common/trace-stats';
import { TraceViews } from '../trace-views';
import { TraceWidget } from '../view/trace-widget';
import { PortControls } from './port-controls';

@injectable()
export class MessagesWidget extends TraceWidget implements Pager {
    @inject(TraceViews) private readonly views!: TraceViews;

    /** Missing for all of them. */
    private port?: number;
    private page: Page<MessageRow> = { rows: [], first: 0, total: 0 };
    /** Missing while it follows the newest line. */
    private from?: { order: number; rows: number };
    private visibleRows = 1;

    constructor() {
        super('messages', 'output');
    }

    resize(visibleRows: number): void {
        this.visibleRows = Math.max(1, visibleRows);
        void this.refresh();
    }

    scrollBy(rows: number): void {
        this.from = { order: this.from?.order ?? this.page.rows[0]?.order ?? 0, rows: (this.from?.rows ?? 0) + rows };
        void this.refresh();
    }

    scrollToRow(row?: number): void {
        this.from = row === undefined ? undefined : { order: 0, rows: row };
        void this.refresh();
    }

    protected async read(): Promise<void> {
        const { from } = this;
        const { rows, first, total } = this.page = await this.client.service.messages(this.port, this.visibleRows, from);
        if (from && from === this.from && from.rows !== 0) {
            this.from = first + rows.length >= total ? undefined : { order: rows[0].order, rows: 0 };
        }
    }

    protected renderTrace({ ports, stats }: TraceStatus): React.ReactNode {
        const { port, page: { rows, first, total } } = this;
        const describe = ({ port: number, label }: PortSettings): string =>
            `${nls.localize('boardside/trace/port', 'Port {0}', number)}${label ? `, ${label}` : ''}` +
            (stats.ports[number] ? ` (${counted(stats.ports[number], 'packet')})` : '');
        return <>
            <div className='boardside-log-bar'>
                <select className='theia-select ports' aria-label={nls.localize('boardside/trace/ports', 'Port')} value={port ?? ''}
                    onChange={({ target }) => this.select(target.value === '' ? undefined : Number(target.value))}>
                    <option value=''>{nls.localize('boardside/trace/allPorts', 'All ports')}</option>
                    {ports.map(settings => <option key={settings.port} value={settings.port}>{describe(settings)}</option>)}
                </select>
                {port !== undefined && <PortControls settings={ports[port]} onChange={changes => this.change(port, changes)} />}
                {total === 0 && <span className='boardside-hint' role='status'>
                    {nls.localize('boardside/trace/noMessages', 'What the firmware writes to the ITM\'s ports appears here.')}
                </span>}
                {this.from && <button type='button' className='boardside-flat-button' onClick={() => this.scrollToRow()}>
                    {nls.localize('boardside/log/follow', 'Follow the newest')}
                </button>}
            </div>
            <PagedRows pager={this} first={first} total={total} label={this.title.label}
                sliderLabel={nls.localize('boardside/trace/messagePosition', 'Position in the messages')}>
                {rows.map((row, index) => this.renderRow(row, first + index, ports))}
            </PagedRows>
        </>;
    }

    private renderRow({ port, time, text, missed }: MessageRow, key: number, ports: readonly PortSettings[]): React.ReactElement {
        return (
            <div
                key={key}
                role='row'
                className={`boardside-log-row message ${port === undefined ? 'wrn' : ''}`}
                style={{ height: ROW_HEIGHT }}
            >
                <span role='gridcell'>{time}</span>
                <span role='gridcell'>{port !== undefined && (ports[port].label ?? port)}</span>
                <span role='gridcell'>
                    {missed > 0 && <em>{nls.localize('boardside/trace/missed', '({0} not shown) ', counted(missed, 'packet'))}</em>}
                    {port === undefined ? nls.localize('boardside/trace/overflow', 'Overflow: the target lost packets here') : text}
                </span>
            </div>
        );
    }

    private select(port?: number): void {
        this.port = port;
        this.from = undefined;
        this.changed();
    }

    private change(port: number, changes: Partial<PortSettings>): Promise<void> {
        const { options: { ports = [] }, ports: all } = this.client.status!;
        return this.client.report(async () => {
            await this.client.change('ports', [...ports.filter(other => other.port !== port), { ...all[port], ...changes }]);
            if (changes.type === 'graph') {
                await this.views.show('graph');
            }
        });
    }
}
