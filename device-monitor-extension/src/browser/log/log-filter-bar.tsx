import { codicon } from '@theia/core/lib/browser';
import { nls } from '@theia/core/lib/common';
import * as React from '@theia/core/shared/react';
import { LogViewModel } from './log-view-model';

const LEVELS = ['err', 'wrn', 'inf', 'dbg', 'none'] as const;

export function LogFilterBar({ model }: { model: LogViewModel }): React.ReactElement {
    const { hiddenLevels, module, patterns: [pattern] } = model.slice.filter;
    const [found, setFound] = React.useState('');
    const labels = {
        filter: nls.localize('boardside/log/filter', 'Filter'),
        find: nls.localize('boardside/log/find', 'Find'),
        regex: nls.localize('boardside/log/regex', 'Use regular expressions'),
        noLevel: nls.localize('boardside/log/noLevel', 'other')
    };
    const find = async (event: React.KeyboardEvent<HTMLInputElement>): Promise<void> => {
        const text = event.currentTarget.value;
        if (event.key === 'Enter' && text !== '') {
            setFound('…');
            const result = await model.find(text, event.shiftKey ? -1 : 1);
            setFound(result ? nls.localize('boardside/log/found', '{0} of {1}', result.index, result.count) : '');
        }
    };
    return <div className='boardside-log-bar'>
        <input className='theia-input' type='text' spellCheck={false} placeholder={labels.filter} aria-label={labels.filter}
            onChange={event => model.setText(event.target.value)} />
        <button type='button' className={`boardside-flat-button ${codicon('regex')}`} title={labels.regex} aria-label={labels.regex}
            aria-pressed={pattern.regex} onClick={() => model.toggleRegex()} />
        {LEVELS.map(level =>
            <button key={level} type='button' className='boardside-flat-button' aria-pressed={!hiddenLevels.includes(level)}
                onClick={() => model.toggleLevel(level)}>
                {level === 'none' ? labels.noLevel : level}
            </button>)}
        <select className='theia-select' aria-label={nls.localize('boardside/log/module', 'Module')} value={module ?? ''}
            onChange={event => model.setModule(event.target.value || undefined)}>
            <option value=''>{nls.localize('boardside/log/allModules', 'All modules')}</option>
            {model.page.modules.toSorted().map(name => <option key={name}>{name}</option>)}
        </select>
        <input className='theia-input' type='text' spellCheck={false} placeholder={labels.find} aria-label={labels.find}
            title={nls.localize('boardside/log/findKeys', 'Enter finds the next, and Shift+Enter the previous')}
            onKeyDown={find} onChange={() => setFound('')} />
        <span className='boardside-hint' role='status'>{found}</span>
    </div>;
}
