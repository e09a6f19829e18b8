import { nls } from '@theia/core/lib/common';
import { commandMaker } from '@boardside/device-monitor-extension/lib/browser/command-maker';

const command = commandMaker('peripherals', nls.localize('boardside/peripherals/title', 'Peripherals'));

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
