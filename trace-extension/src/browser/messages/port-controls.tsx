import { nls } from '@theia/core/lib/common';
import * as React from '@theia/core/shared/react';
import { PortSettings } from '@boardside/debug-extension/lib/common/trace/trace-setup';
import { ENCODINGS } from '../../common/messages/port-values';
import { Choices } from '../view/choices';

const TYPE_LABELS = {
    console: nls.localize('boardside/trace/console', 'Console'),
    binary: nls.localize('boardside/trace/binary', 'Values'),
    graph: nls.localize('boardside/trace/graphType', 'Graph')
};

export function PortControls({
    settings,
    onChange
}: {
    settings: PortSettings;
    onChange(changes: Partial<PortSettings>): void;
}): React.ReactElement {
    const { port, type, encoding = 'unsigned' } = settings;
    const field = (name: 'format' | 'label', label: string, placeholder: string): React.ReactElement => {
        const commit = ({ currentTarget: { value } }: React.SyntheticEvent<HTMLInputElement>): unknown =>
            value !== (settings[name] ?? '') && onChange({ [name]: value || undefined });
        return (
            <input
                key={`${name} ${port} ${settings[name]}`}
                className='theia-input'
                type='text'
                spellCheck={false}
                aria-label={label}
                title={label}
                placeholder={placeholder}
                defaultValue={settings[name]}
                onBlur={commit}
                onKeyDown={event => event.key === 'Enter' && commit(event)}
            />
        );
    };
    return <>
        <Choices label={nls.localize('boardside/trace/showAs', 'Show as')} labels={TYPE_LABELS} value={type}
            onChange={chosen => onChange({ type: chosen })} />
        {type !== 'console' &&
            <select className='theia-select' aria-label={nls.localize('boardside/trace/encoding', 'Encoding')} value={encoding}
                onChange={({ target }) => onChange({ encoding: target.value as PortSettings['encoding'] })}>
                {Object.keys(ENCODINGS).map(name => <option key={name}>{name}</option>)}
            </select>}
        {field('format', nls.localize('boardside/trace/format', 'Format'), type === 'console' ? '%c' : '%d, 0x%08x or %.2f')}
        {field('label', nls.localize('boardside/trace/label', 'Name'), nls.localize('boardside/trace/label', 'Name'))}
    </>;
}
