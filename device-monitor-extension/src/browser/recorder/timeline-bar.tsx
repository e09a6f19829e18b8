import { timeOfDay } from '@boardside/plot-extension/lib/common/time-of-day';
import { codicon } from '@theia/core/lib/browser';
import { nls } from '@theia/core/lib/common';
import * as React from '@theia/core/shared/react';
import { Extent } from '../../common/recording/recorder-protocol';
import { TimeCursor } from './time-cursor';

const text = (key: string, label: string): string => nls.localize(`boardside/timeline/${key}`, label);
const MARK_NAMES = {
    input: text('input', 'Key or command'),
    error: text('error', 'Error'),
    stop: text('stop', 'Stop'),
    crash: text('crash', 'Crash')
};
const PAGE_MS = 10_000;

const percent = (fraction: number): string => `${Math.max(0, Math.min(100, 100 * fraction))}%`;

/** They change once a second, and the screen above them many times. */
const Marks = React.memo(({ marks }: Pick<Extent, 'marks'>) => <>
    {marks.map(({ kind, at }) => <span key={kind + at} className={kind} title={MARK_NAMES[kind]} style={{ left: percent(at) }} />)}
</>);

/** `children` are more buttons. */
export function TimelineBar({ cursor, children }: { cursor: TimeCursor; children: React.ReactNode }): React.ReactElement {
    const { start = 0, end = 0, marks = [], note } = cursor.extent ?? {};
    const { time, range: { from, to } } = cursor;
    const isOfBoard = typeof cursor.source === 'number';
    const along = (moment: number): number => (moment - start) / (end - start || 1);
    const seek = (moment: number): unknown => cursor.seek(moment >= end ? (isOfBoard ? undefined : end) : Math.max(start, moment));
    const button = (icon: string, label: string, action: () => unknown, pressed?: boolean): React.ReactElement =>
        <button type='button' className={`boardside-flat-button ${codicon(icon)}`} title={label} aria-label={label} aria-pressed={pressed}
            onClick={action} />;
    // The slider's own step is a millisecond.
    const keys: Record<string, (() => unknown) | undefined> = {
        ArrowLeft: () => cursor.step(-1), ArrowDown: () => cursor.step(-1), ArrowRight: () => cursor.step(1), ArrowUp: () => cursor.step(1),
        PageDown: () => seek((time ?? end) - PAGE_MS), PageUp: () => seek((time ?? end) + PAGE_MS)
    };
    return (
        <div className='boardside-timeline'>
            <div className='track' title={note}>
                <div className='marks' aria-hidden>
                    {(from ?? to) !== undefined && (
                        <div style={{ left: percent(along(from ?? start)), right: percent(1 - along(to ?? end)) }} />
                    )}
                    <Marks marks={marks} />
                </div>
                <input
                    type='range'
                    aria-label={text('slider', 'Timeline')}
                    min={0}
                    max={end - start || 1}
                    value={time === undefined ? end - start || 1 : time - start}
                    aria-valuetext={time === undefined ? text('now', 'Now') : timeOfDay(time)}
                    onChange={({ target }) => seek(start + target.valueAsNumber)}
                    onKeyDown={event => keys[event.key] && [event.preventDefault(), keys[event.key]!()]}
                />
            </div>
            <div className='boardside-screen-bar'>
                {button('chevron-left', text('previous', 'Previous Picture'), () => cursor.step(-1))}
                {button('chevron-right', text('next', 'Next Picture'), () => cursor.step(1))}
                <span className='time'>
                    {isOfBoard && time !== undefined ? (
                        <button type='button' className='theia-button' onClick={() => cursor.seek()}>
                            {text('goLive', 'Go Live')}
                        </button>
                    ) : (
                        !isOfBoard &&
                        time !== undefined &&
                        `${timeOfDay(time)} · ${((time - start) / 1000).toFixed(1)} / ${((end - start) / 1000).toFixed(1)} s`
                    )}
                </span>
                {button(
                    'layout-sidebar-left',
                    text('from', 'Start the Range Here'),
                    () => cursor.toggleRangeEnd('from'),
                    from !== undefined
                )}
                {button('layout-sidebar-right', text('to', 'End the Range Here'), () => cursor.toggleRangeEnd('to'), to !== undefined)}
                {children}
            </div>
        </div>
    );
}
