import { nls } from '@theia/core/lib/common';
import * as React from '@theia/core/shared/react';
import { MAX_SERIES, PlotModel, SPAN_LIMITS_MS, Y_ZOOM_LIMITS } from '../common/plot-model';
import { Series } from '../common/series';
import { formatTime, formatValue } from './chart';
import { seriesColor } from './plot-theme';

interface PlotControlsProps {
    readonly model: PlotModel;
    onDidChange(): void;
    save(kind: 'csv' | 'png'): void;
}

export function PlotControls({ model, onDidChange, save }: PlotControlsProps): React.ReactElement {
    const changing = <A extends unknown[]>(action: (...args: A) => unknown) => (...args: A): void => {
        action(...args);
        onDidChange();
    };
    const button = (label: string, action: () => unknown, pressed?: boolean): React.ReactElement =>
        <button type='button' aria-pressed={pressed} onClick={changing(action)}>{label}</button>;
    const slider = (label: string, value: number, limits: readonly number[], shown: string,
        set: (to: number) => void): React.ReactElement =>
        <label>
            {label}
            <input type='range' aria-label={label} aria-valuetext={shown} step={0.02} min={Math.log10(limits[0])}
                max={Math.log10(limits[1])}
                value={Math.log10(value)} onChange={changing(event => set(10 ** event.target.valueAsNumber))} />
            <output>{shown}</output>
        </label>;
    const { cursorTime, pinnedTime } = model;
    const time = cursorTime ?? pinnedTime ?? model.range[1];
    const valueOf = (series: Series): number =>
        time === pinnedTime ? series.valueAt(time) : series.valueNear(cursorTime ?? model.heldEnd ?? Infinity);
    return <>
        <div className='boardside-plot-bar'>
            {button(nls.localize('boardside/plot/follow', 'Follow'), () => model.toggleFollow(), model.heldEnd === undefined)}
            {button(nls.localize('boardside/plot/split', 'Split'), () => model.split = !model.split, model.split)}
            {button(nls.localize('boardside/plot/fit', 'Fit All'), () => model.fit())}
            {slider(nls.localize('boardside/plot/time', 'Time'), model.spanMs, SPAN_LIMITS_MS, `${round(model.spanMs / 1000)} s`,
                span => model.zoomTime(span))}
            {slider(nls.localize('boardside/plot/y', 'Y zoom'), model.yZoom, Y_ZOOM_LIMITS, `${round(model.yZoom)}×`,
                zoom => model.zoomY(zoom))}
            {button(nls.localize('boardside/plot/clear', 'Clear'), () => model.clear())}
            {model.shown.length > 0 && button(nls.localize('boardside/plot/csv', 'Save CSV'), () => save('csv'))}
            {model.shown.length > 0 && button(nls.localize('boardside/plot/png', 'Save PNG'), () => save('png'))}
        </div>
        <div className='boardside-plot-bar'>
            <output>{formatTime(time)}</output>
            {[...model.series.values()].map((series, index) => <label key={series.name}>
                <input type='checkbox' aria-label={series.name} checked={!model.hidden.has(series.name)}
                    style={{ accentColor: `var(--theia-${seriesColor(index)})` }}
                    onChange={changing(() => model.hidden.delete(series.name) || model.hidden.add(series.name))} />
                {series.name} <output>{formatValue(valueOf(series))}</output>
            </label>)}
            {model.overflowed &&
                nls.localize('boardside/plot/overflow', 'Only the first {0} names are plotted. Clear makes room.', MAX_SERIES)}
        </div>
    </>;
}

const round = (value: number): number => Number(value.toPrecision(3));
