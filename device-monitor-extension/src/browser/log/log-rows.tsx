import { timeOfDay } from '@boardside/plot-extension/lib/common/time-of-day';
import { nls } from '@theia/core/lib/common';
import * as React from '@theia/core/shared/react';
import { messageOfLine } from '../../common/log/log-line';
import { CodeLink, LogRow } from '../../common/log/log-protocol';
import { LogViewModel } from './log-view-model';

const ROW_HEIGHT = 19;

/** Only the visible rows exist. A million would be taller than a browser can scroll, so the scroll bar is a slider. */
export function LogRows({ model, openLink }: { model: LogViewModel; openLink(link: CodeLink): void }): React.ReactElement {
    const list = React.useRef<HTMLDivElement>(null);
    const wheelRemainder = React.useRef(0);
    const { rows, firstRow, rowCount } = model.page;

    React.useLayoutEffect(() => {
        const observer = new ResizeObserver(([{ contentRect }]) => model.resize(Math.floor(contentRect.height / ROW_HEIGHT)));
        observer.observe(list.current!);
        return () => observer.disconnect();
    }, [model]);

    const onWheel = ({ deltaY, deltaMode }: React.WheelEvent): void => {
        wheelRemainder.current += deltaMode === WheelEvent.DOM_DELTA_PIXEL ? deltaY / ROW_HEIGHT : deltaY;
        const whole = Math.trunc(wheelRemainder.current);
        wheelRemainder.current -= whole;
        if (whole !== 0) {
            model.scrollBy(whole);
        }
    };
    const keys: Record<string, (() => void) | undefined> = {
        ArrowUp: () => model.scrollBy(-1),
        ArrowDown: () => model.scrollBy(1),
        PageUp: () => model.scrollBy(-rows.length),
        PageDown: () => model.scrollBy(rows.length),
        Home: () => model.scrollTo({ line: 0, rows: 0 }),
        End: () => model.scrollTo(undefined)
    };
    const message = (text: string, links: readonly CodeLink[]): React.ReactNode => <>
        {links.reduce((rest, { label }) => rest.replace(label, ''), messageOfLine(text))}
        {links.map(link =>
            <button key={link.start} type='button' className='boardside-code-link' onClick={() => openLink(link)}>{link.label}</button>)}
    </>;
    const row = ({ line, hostTime, deviceTime, level, module, text, links = [] }: LogRow): React.ReactElement =>
        <div key={line} role='row' className={`boardside-log-row ${level ?? ''}`} aria-selected={model.isSelected(line)}
            style={{ height: ROW_HEIGHT }}
            onMouseDown={event => event.button === 0 && model.select(line, event.shiftKey)}
            onMouseEnter={event => event.buttons === 1 && model.selection && model.select(line, true)}>
            {[timeOfDay(hostTime), deviceTime, level, module, message(text, links)].map((cell, index) =>
                <span key={index} role='gridcell'>{cell}</span>)}
        </div>;

    return <div className='boardside-log-body' onWheel={onWheel}>
        <div ref={list} className='boardside-log-rows' role='grid' tabIndex={0} aria-rowcount={rowCount} aria-multiselectable
            aria-label={nls.localize('boardside/log/rows', 'Log lines')} onKeyDown={event => keys[event.key]?.()}>
            {rows.map(row)}
        </div>
        <input type='range' aria-label={nls.localize('boardside/log/position', 'Position in the log')} value={firstRow}
            max={rowCount - rows.length} hidden={rowCount === rows.length}
            onChange={({ target }) => model.scrollTo(target.value === target.max ? undefined : { line: 0, rows: target.valueAsNumber })} />
    </div>;
}
