import { codicon } from '@theia/core/lib/browser';
import { Command, nls } from '@theia/core/lib/common';

function command(name: string, label: string, icon?: string): Command {
    return {
        id: `boardside.peripherals.${name}`,
        category: nls.localize('boardside/peripherals/title', 'Peripherals'),
        label: nls.localize(`boardside/peripherals/${name}`, label),
        iconClass: icon && codicon(icon)
    };
}

export const PeripheralCommands = {
    SHOW: command('show', 'Show Peripherals'),
    CHOOSE_FILE: command('chooseFile', 'Choose SVD File…', 'folder-opened'),
    SEARCH: command('search', 'Find Register…', 'search'),
    REFRESH: command('refresh', 'Refresh', 'refresh'),
    TOGGLE_LIVE: command('toggleLive', 'Refresh While Running', 'pulse'),
    COLLAPSE: command('collapse', 'Collapse All', 'collapse-all'),
    EDIT: command('edit', 'Set Value…', 'edit'),
    READ: command('read', 'Read Now', 'eye'),
    COPY: command('copy', 'Copy Value'),
    PIN: command('pin', 'Pin', 'pin'),
    UNPIN: command('unpin', 'Unpin', 'pinned')
};
