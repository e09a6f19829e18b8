import { CommonCommands } from '@theia/core/lib/browser';
import { nls } from '@theia/core/lib/common';
import { VSXCommands } from '@theia/vsx-registry/lib/browser/vsx-extensions-contribution';
import { WorkspaceCommands } from '@theia/workspace/lib/browser';

export interface WelcomeAction {
    readonly command: string;
    /** A codicon's name. */
    readonly icon: string;
    readonly label: string;
}

export interface DeviceAction extends WelcomeAction {
    readonly description: string;
}

export const DEVICE_ACTIONS: readonly DeviceAction[] = [
    {
        command: 'boardside.deviceMonitor.connectDemo',
        icon: 'play-circle',
        label: nls.localize('boardside/welcome/demo', 'Try the demo device'),
        description: nls.localize('boardside/welcome/demoDescription',
            'A built-in device with a menu, a game, logs and a shell. It needs no hardware.')
    },
    {
        command: 'boardside.deviceMonitor.connect',
        icon: 'plug',
        label: nls.localize('boardside/welcome/connect', 'Connect a board'),
        description: nls.localize('boardside/welcome/connectDescription',
            'See its screen, press its keys, type in its shell and read its logs over serial.')
    }
];

export const START_ACTIONS: readonly WelcomeAction[] = [
    { command: WorkspaceCommands.OPEN_FOLDER.id, icon: 'folder-opened', label: nls.localizeByDefault('Open Folder...') },
    { command: 'boardside.trace.openDemo', icon: 'flame', label: nls.localize('boardside/welcome/trace', 'Try the demo trace') },
    { command: VSXCommands.TOGGLE_EXTENSIONS.id, icon: 'extensions', label: nls.localizeByDefault('Extensions') },
    { command: CommonCommands.OPEN_PREFERENCES.id, icon: 'settings-gear', label: nls.localizeByDefault('Settings') }
];
