import { Application } from '../application';
import { Command } from '../shell/command';
import { dumpCommand } from './dump-command';
import { keyCommand } from './key-command';
import { keyEmulatorCommand } from './key-emulator';

export type Dialect = 'u8g2' | 'zui';

const DIALECTS: Record<Dialect, (application: Application) => Command[]> = {
    u8g2: application => [
        { name: 'u8g2', help: 'Display', subcommands: [dumpCommand(application.ui, { numbered: false })] },
        { name: 'desktop', help: 'Desktop', subcommands: [keyCommand(application)] }
    ],
    zui: application => [{
        name: 'zui',
        help: 'Display and keys',
        subcommands: [
            dumpCommand(application.ui, { numbered: true }),
            { ...keyCommand(application), subcommands: [keyEmulatorCommand(application)] }
        ]
    }]
};

export function dialectCommands(dialect: Dialect, application: Application): Command[] {
    return DIALECTS[dialect](application);
}
