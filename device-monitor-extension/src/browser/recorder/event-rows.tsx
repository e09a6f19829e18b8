import { timeOfDay } from '@boardside/plot-extension/lib/common/time-of-day';
import { codicon } from '@theia/core/lib/browser';
import { nls } from '@theia/core/lib/common';
import * as React from '@theia/core/shared/react';
import { messageOfLine, parseLogFields } from '../../common/log/log-line';
import { WatchedValues } from '../../common/recording/recorded-event';
import { EventRow } from '../../common/recording/recorder-protocol';
import { ROW_HEIGHT } from '../view/paged-rows';

const ICONS: Partial<Record<EventRow['type'], string>> = {
    key: 'record-keys',
    command: 'terminal',
    stop: 'debug-pause',
    crash: 'error',
    connection: 'plug'
};

interface EventLineProps {
    readonly row: EventRow;
    readonly selected?: boolean;
    /** Without the logger's time and level, for a narrow view. */
    readonly short?: boolean;
    onClick(): void;
}

export function EventLine({ row: { time, type, level, text }, selected, short, onClick }: EventLineProps): React.ReactElement {
    return (
        <div
            role='row'
            className={`boardside-log-row event ${type === 'crash' ? 'err' : (level ?? '')}`}
            aria-selected={selected}
            style={{ height: ROW_HEIGHT }}
            title={short ? text : undefined}
            onClick={onClick}
        >
            <span role='gridcell'>{timeOfDay(time)}</span>
            <span role='gridcell' className={ICONS[type] && codicon(ICONS[type])} aria-label={type} />
            <span role='gridcell'>
                {short && type === 'log' ? [parseLogFields(text).module, messageOfLine(text)].filter(Boolean).join(': ') : text}
            </span>
        </div>
    );
}

export function ValueList({ values }: { values: WatchedValues }): React.ReactNode {
    return (
        Object.keys(values).length > 0 && (
            <dl className='boardside-values' aria-label={nls.localize('boardside/timeline/values', 'Watched values')}>
                {Object.entries(values).map(([name, value]) => (
                    <React.Fragment key={name}>
                        <dt>{name}</dt>
                        <dd>{value}</dd>
                    </React.Fragment>
                ))}
            </dl>
        )
    );
}
