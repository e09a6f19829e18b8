import { CommandRegistry, nls } from '@theia/core/lib/common';
import * as React from '@theia/core/shared/react';
import { MonitorCommands } from '../monitor-commands';
import { SavedCommand } from '../monitor-preferences';
import { IconButton } from '../view/command-buttons';

export function SavedCommands({ saved, commands }: { saved: readonly SavedCommand[]; commands: CommandRegistry }): React.ReactElement {
    const name = nls.localize('boardside/savedCommands', 'Saved commands');
    const buttons = saved.filter(entry => typeof (entry?.command ?? entry?.hex) === 'string').map(({ label, command, hex }, index) =>
        <button key={index} type='button' className='theia-button secondary' title={command ?? hex}
            onClick={() => commands.executeCommand((command ? MonitorCommands.SEND_COMMAND : MonitorCommands.SEND_HEX).id, command ?? hex)}>
            {String(label ?? command ?? hex)}
        </button>);
    return <div className='boardside-buttons boardside-saved' role='group' aria-label={name}>
        {buttons.length > 0 ? buttons : <span className='boardside-hint'>{name}</span>}
        <IconButton command={MonitorCommands.SAVE_COMMAND} commands={commands} />
    </div>;
}
