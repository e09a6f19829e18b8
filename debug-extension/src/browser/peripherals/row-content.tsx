import { nls } from '@theia/core/lib/common';
import * as React from '@theia/core/shared/react';
import { bitRange, fieldValue, maskOf, nameOfValue, toHex } from '../../common/svd/register-bits';
import { Register } from '../../common/svd/svd-model';
import { Row } from './peripheral-tree';
import { TargetRegisters } from './target-registers';

const WRITE_ONLY = nls.localize('boardside/peripherals/writeOnly', 'write-only');
const READ_ONLY = nls.localize('boardside/peripherals/readOnly', 'read-only');
const SIDE_EFFECT = nls.localize('boardside/peripherals/sideEffect', 'reading has a side effect');
const UNREADABLE = nls.localize('boardside/peripherals/unreadable', 'cannot be read');

/** The row's number as it was last read. */
export function valueText({ entry, field }: Row, target: TargetRegisters | undefined): string | undefined {
    const word = entry.kind === 'register' ? target?.readings.get(entry)?.value : undefined;
    if (word === undefined) {
        return undefined;
    }
    return !field ? toHex(word, (entry as Register).size)
        : field.width < 4 ? String(fieldValue(field, word)) : toHex(fieldValue(field, word), field.width);
}

export function renderRow(row: Row, target: TargetRegisters | undefined): React.ReactNode {
    const { entry, field, pinned } = row;
    return <>
        <span className='boardside-peripheral-name'>{field?.name ?? (pinned ? entry.id : entry.name)}</span>
        {field && <span className='boardside-peripheral-note'>{bitRange(field)}</span>}
        {entry.kind === 'register' && target ? renderValue(row, entry, target)
            : !field && <span className='boardside-peripheral-note'>{toHex(entry.address)}</span>}
        <span className='boardside-peripheral-description'>{(field ?? entry).description}</span>
    </>;
}

function renderValue(row: Row, register: Register, target: TargetRegisters): React.ReactNode {
    const { field } = row;
    const reading = target.readings.get(register);
    if (reading?.value === undefined || (field && !field.readable && register.readable)) {
        const note = !(field ?? register).readable ? WRITE_ONLY : reading ? UNREADABLE : register.readAction ? SIDE_EFFECT : '…';
        return <span className='boardside-peripheral-note'>{note}</span>;
    }
    const stale = (target.running && !target.live) || (!target.readings.isFresh(register) && !target.readings.isDue(register));
    const changed = (field ? reading.changed & maskOf(field) : reading.changed) !== 0n;
    const named = field && nameOfValue(field, fieldValue(field, reading.value));
    return <span className={`boardside-peripheral-value${changed ? ' changed' : ''}${stale ? ' stale' : ''}`} title={named?.description}>
        {valueText(row, target)}{named && ` ${named.name}`}
    </span>;
}

export function tooltipOf({ entry, field }: Row): string {
    const heading = field ? `${entry.id}.${field.name} ${bitRange(field)}` : `${entry.id} ${toHex(entry.address)}`;
    if (entry.kind === 'group') {
        return `${heading}\n${entry.description}`;
    }
    const { readable, writable, description } = field ?? entry;
    const reset = field ? toHex(fieldValue(field, BigInt(entry.resetValue)), field.width) : toHex(BigInt(entry.resetValue), entry.size);
    const facts = [heading, !readable && WRITE_ONLY, !writable && READ_ONLY, entry.readAction && SIDE_EFFECT];
    return [
        facts.filter(Boolean).join(', '),
        description,
        nls.localize('boardside/peripherals/reset', 'After reset: {0}', reset),
        ...field?.namedValues.slice(0, 32).map(named => `${named.value ?? '*'} ${named.name}  ${named.description}`) ?? []
    ].filter(Boolean).join('\n');
}
