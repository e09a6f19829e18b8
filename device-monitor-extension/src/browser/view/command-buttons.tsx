import { Command, CommandRegistry } from '@theia/core/lib/common';
import * as React from '@theia/core/shared/react';

interface CommandButtonProps {
    readonly command: Command;
    readonly commands: CommandRegistry;
    readonly argument?: unknown;
}

const pressed = (commands: CommandRegistry, id: string): boolean | undefined => commands.getActiveHandler(id)?.isToggled?.();

export function IconButton({ command, commands, argument }: CommandButtonProps): React.ReactElement {
    return <button type='button' className={`boardside-flat-button ${command.iconClass}`} title={command.label} aria-label={command.label}
        aria-pressed={pressed(commands, command.id)} onClick={() => commands.executeCommand(command.id, argument)} />;
}

/** The first command is the one to recommend. */
export function CommandButtons({ list, commands }: { list: readonly Command[]; commands: CommandRegistry }): React.ReactElement {
    return <div className='boardside-buttons'>
        {list.map(({ id, label }, index) =>
            <button key={id} type='button' className={`theia-button ${index > 0 ? 'secondary' : ''}`} aria-pressed={pressed(commands, id)}
                onClick={() => commands.executeCommand(id)}>{label}</button>)}
    </div>;
}
