import { Command, CommandRegistry } from '@theia/core/lib/common';
import * as React from '@theia/core/shared/react';

interface CommandButtonProps {
    readonly command: Command;
    readonly commands: CommandRegistry;
}

export function IconButton({ command, commands }: CommandButtonProps): React.ReactElement {
    const isToggle = commands.getActiveHandler(command.id)?.isToggled !== undefined;
    return <button type='button' className={`boardside-flat-button ${command.iconClass}`} title={command.label} aria-label={command.label}
        aria-pressed={isToggle ? commands.isToggled(command.id) : undefined} onClick={() => commands.executeCommand(command.id)} />;
}

/** The first command is the one to recommend. */
export function CommandButtons({ list, commands }: { list: readonly Command[]; commands: CommandRegistry }): React.ReactElement {
    return <div className='boardside-buttons'>
        {list.map(({ id, label }, index) =>
            <button key={id} type='button' className={`theia-button ${index > 0 ? 'secondary' : ''}`}
                onClick={() => commands.executeCommand(id)}>{label}</button>)}
    </div>;
}
