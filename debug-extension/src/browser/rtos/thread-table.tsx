import { codicon } from '@theia/core/lib/browser';
import { nls } from '@theia/core/lib/common';
import * as React from '@theia/core/shared/react';
import { toAddress } from '../../common/gdb/remote-packets';
import { StackUsage, ThreadReport } from '../../common/rtos/rtos-report';

const RISKS = {
    near: { icon: 'warning', label: nls.localize('boardside/rtos/near', 'Near overflow') },
    overflowed: { icon: 'error', label: nls.localize('boardside/rtos/overflowed', 'Overflowed') }
};

const COLUMNS: readonly { title: string; numeric?: boolean; render(thread: ThreadReport): React.ReactNode }[] = [
    {
        title: nls.localize('boardside/rtos/thread', 'Thread'),
        render: ({ name, current }) => <><span className={codicon(current ? 'debug-stackframe' : 'blank')} aria-hidden />{name}</>
    },
    { title: nls.localize('boardside/rtos/state', 'State'), render: ({ state }) => state },
    { title: nls.localize('boardside/rtos/priority', 'Priority'), numeric: true, render: ({ priority }) => priority },
    { title: nls.localize('boardside/rtos/used', 'Stack Used'), numeric: true, render: ({ stack }) => amount(stack.size, stack.free) },
    {
        title: nls.localize('boardside/rtos/peak', 'High-Water Mark'),
        numeric: true,
        render: ({ stack }) => amount(stack.size, stack.untouched, stack.partial)
    },
    { title: nls.localize('boardside/rtos/stack', 'Stack'), render: ({ stack }) => <Gauge {...stack} /> },
    { title: nls.localize('boardside/rtos/address', 'Control Block'), render: ({ address }) => <code>{toAddress(address)}</code> }
];

const MOVES: Record<string, (row: Element) => Element | null | undefined> = {
    ArrowUp: row => row.previousElementSibling,
    ArrowDown: row => row.nextElementSibling,
    Home: row => row.parentElement?.firstElementChild,
    End: row => row.parentElement?.lastElementChild
};

interface ThreadTableProps {
    readonly label: string;
    readonly threads: readonly ThreadReport[];
    readonly selectedId?: number;
    readonly stale: boolean;
    onSelect(thread: ThreadReport): void;
}

export function ThreadTable({ label, threads, selectedId, stale, onSelect }: ThreadTableProps): React.ReactElement {
    const selected = threads.find(({ id }) => id !== undefined && id === selectedId);
    const onKey = (event: React.KeyboardEvent, thread: ThreadReport): void => {
        if (event.key === 'Enter') {
            onSelect(thread);
        } else if (event.key in MOVES) {
            (MOVES[event.key](event.currentTarget) as HTMLElement | null)?.focus();
        } else {
            return;
        }
        event.preventDefault();
    };
    return <table role='grid' aria-label={label} aria-disabled={stale}>
        <thead>
            <tr>{COLUMNS.map(({ title, numeric }) => <th key={title} className={numeric ? 'numeric' : undefined}>{title}</th>)}</tr>
        </thead>
        <tbody>
            {threads.map(thread => <tr
                key={thread.address}
                tabIndex={thread === (selected ?? threads[0]) ? 0 : -1}
                aria-selected={thread === selected}
                onClick={() => onSelect(thread)}
                onKeyDown={event => onKey(event, thread)}
            >
                {COLUMNS.map(({ title, numeric, render }) =>
                    <td key={title} className={numeric ? 'numeric' : undefined}>{render(thread)}</td>)}
            </tr>)}
        </tbody>
    </table>;
}

/** Without the size, only what is left can be told. */
function amount(size?: number, left?: number, moreMayBeLeft = false): string {
    if (left === undefined) {
        return nls.localize('boardside/rtos/unknown', 'unknown');
    }
    return size === undefined
        ? `${moreMayBeLeft ? '≥ ' : ''}${nls.localize('boardside/rtos/free', '{0} B free', left)}`
        : `${moreMayBeLeft ? '≤ ' : ''}${size - left} / ${size} B (${percentUsed(size, left)}%)`;
}

function percentUsed(size: number, left = size): number {
    return Math.floor((size - left) / size * 100);
}

function Gauge({ size, free, untouched, partial, risk }: StackUsage): React.ReactElement {
    return <span className={`stack ${risk ?? ''}`}>
        {size !== undefined && <span className='gauge' aria-hidden>
            {!partial && <span className='peak' style={{ width: `${percentUsed(size, untouched)}%` }} />}
            <span style={{ width: `${percentUsed(size, free)}%` }} />
        </span>}
        {risk && <><span className={codicon(RISKS[risk].icon)} aria-hidden />{RISKS[risk].label}</>}
    </span>;
}
