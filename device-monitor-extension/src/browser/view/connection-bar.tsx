import { CommandRegistry, nls } from '@theia/core/lib/common';
import * as React from '@theia/core/shared/react';
import { LineSettings, describeLine } from '../../common/line-settings';
import { MonitorState } from '../../common/monitor-protocol';
import { PHASES, deviceName } from '../board/board';
import { MonitorCommands } from '../monitor-commands';

interface ConnectionBarProps {
    readonly state: MonitorState;
    readonly line: LineSettings;
    readonly commands: CommandRegistry;
}

export function ConnectionBar({ state, line, commands }: ConnectionBarProps): React.ReactElement {
    const { phase } = state;
    const off = phase === 'disconnected';
    const action = off ? nls.localize('boardside/connect', 'Connect') : MonitorCommands.DISCONNECT.label;
    const device = deviceName(state);
    return <div className='boardside-connection' data-phase={phase}>
        <button type='button' className='boardside-power' title={action} aria-label={action}
            onClick={() => commands.executeCommand((off ? MonitorCommands.CONNECT : MonitorCommands.DISCONNECT).id)}>
            <svg viewBox='0 0 16 16' aria-hidden='true'><path d='M8 1.5v6M4.6 3.9a5.5 5.5 0 1 0 6.8 0' /></svg>
        </button>
        <div className='boardside-device' role='status'>
            <strong title={device}>{device}</strong>
            <span>{PHASES[phase].label}</span>
        </div>
        <button type='button' className='boardside-flat-button' title={MonitorCommands.LINE_SETTINGS.label}
            onClick={() => commands.executeCommand(MonitorCommands.LINE_SETTINGS.id)}>
            {describeLine(line)}
        </button>
    </div>;
}
