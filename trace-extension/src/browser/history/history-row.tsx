import { codicon } from '@theia/core/lib/browser';
import { nls } from '@theia/core/lib/common';
import * as React from '@theia/core/shared/react';
import { ROW_HEIGHT } from '@boardside/device-monitor-extension/lib/browser/view/paged-rows';
import { describePlace, hex } from '../../common/firmware';
import { HistoryRow } from '../../common/trace-protocol';

const ICONS: Partial<Record<HistoryRow['kind'], string>> = { exception: 'zap', return: 'newline', gap: 'warning' };

interface RowProps {
    readonly row: HistoryRow;
    readonly selected: boolean;
    readonly marked: boolean;
    onSelect(): void;
    onMark(): void;
}

export function HistoryLine({ row, selected, marked, onSelect, onMark }: RowProps): React.ReactElement {
    const { kind, depth, address, text } = row;
    const markLabel = nls.localize('boardside/trace/marker', 'Marker');
    return <div role='row' className={`boardside-log-row history ${kind}`} aria-selected={selected} style={{ height: ROW_HEIGHT }}>
        <span role='gridcell' className={`marker ${codicon('bookmark')} ${marked ? 'marked' : ''}`} title={markLabel}
            aria-label={marked ? markLabel : undefined} onClick={onMark} />
        <span role='gridcell' onClick={onSelect} title={row.function}>
            {address === undefined ? describePlace(row) : hex(address)}
        </span>
        <span role='gridcell' onClick={onSelect} title={row.function}>{row.function}</span>
        <span role='gridcell' onClick={onSelect} style={{ paddingLeft: `${2 * depth + (address === undefined ? 0 : 2)}ch` }}>
            {ICONS[kind] && <span className={codicon(ICONS[kind])} aria-hidden />}
            {text}
            {kind === 'failed' && <em>{nls.localize('boardside/trace/notTaken', '  not taken')}</em>}
        </span>
    </div>;
}
