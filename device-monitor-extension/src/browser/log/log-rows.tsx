import { timeOfDay } from '@boardside/plot-extension/lib/common/time-of-day';
import { nls } from '@theia/core/lib/common';
import * as React from '@theia/core/shared/react';
import { messageOfLine } from '../../common/log/log-line';
import { CodeLink, LogRow } from '../../common/log/log-protocol';
import { PagedRows, ROW_HEIGHT } from '../view/paged-rows';
import { LogViewModel } from './log-view-model';

interface LogRowsProps {
    readonly model: LogViewModel;
    openLink(link: CodeLink): void;
    showMoment(time: number): void;
}

export function LogRows({ model, openLink, showMoment }: LogRowsProps): React.ReactElement {
    const { rows, firstRow, rowCount } = model.page;
    const message = (text: string, links: readonly CodeLink[]): React.ReactNode => <>
        {links.reduce((rest, { label }) => rest.replace(label, ''), messageOfLine(text))}
        {links.map(link =>
            <button key={link.start} type='button' className='boardside-code-link' onClick={() => openLink(link)}>{link.label}</button>)}
    </>;
    const row = ({ line, hostTime, deviceTime, level, module, text, links = [] }: LogRow): React.ReactElement =>
        <div key={line} role='row' className={`boardside-log-row ${level ?? ''}`} aria-selected={model.isSelected(line)}
            style={{ height: ROW_HEIGHT }}
            onMouseDown={event => event.button === 0 && model.select(line, event.shiftKey)}
            onClick={event => !event.shiftKey && showMoment(hostTime)}
            onMouseEnter={event => event.buttons === 1 && model.selection && model.select(line, true)}>
            {[timeOfDay(hostTime), deviceTime, level, module, message(text, links)].map((cell, index) =>
                <span key={index} role='gridcell'>{cell}</span>)}
        </div>;

    return <PagedRows pager={model} first={firstRow} total={rowCount} label={nls.localize('boardside/log/rows', 'Log lines')}
        sliderLabel={nls.localize('boardside/log/position', 'Position in the log')}>
        {rows.map(row)}
    </PagedRows>;
}
