import { CommandRegistry, nls } from '@theia/core/lib/common';
import * as React from '@theia/core/shared/react';
import { MonitorState } from '../../common/monitor-protocol';
import { DEMO_DEVICE } from '../../common/session-status';
import { MonitorCommands } from '../monitor-commands';

const PHASES: Record<MonitorState['phase'], string> = {
    disconnected: nls.localize('boardside/phase/disconnected', 'Not connected'),
    connecting: nls.localize('boardside/phase/connecting', 'Connecting…'),
    connected: nls.localize('boardside/phase/connected', 'Connected')
};

interface ConnectionBarProps {
    readonly state: MonitorState;
    readonly nextBaudRate: number;
    readonly commands: CommandRegistry;
}

export function ConnectionBar({ state: { phase, options }, nextBaudRate, commands }: ConnectionBarProps): React.ReactElement {
    const off = phase === 'disconnected';
    const action = off ? nls.localize('boardside/connect', 'Connect') : MonitorCommands.DISCONNECT.label;
    const device = options?.device === DEMO_DEVICE ? nls.localize('boardside/picker/demo', 'Demo device') : options?.device;
    return <div className='boardside-connection' data-phase={phase}>
        <button type='button' className='boardside-power' title={action} aria-label={action}
            onClick={() => commands.executeCommand((off ? MonitorCommands.CONNECT : MonitorCommands.DISCONNECT).id)}>
            <svg viewBox='0 0 16 16' aria-hidden='true'><path d='M8 1.5v6M4.6 3.9a5.5 5.5 0 1 0 6.8 0' /></svg>
        </button>
        <div className='boardside-device' role='status'>
            <strong title={device}>{device ?? nls.localize('boardside/noDevice', 'No device')}</strong>
            <span>{PHASES[phase]}</span>
        </div>
        <button type='button' className='boardside-flat-button' title={MonitorCommands.SET_BAUD_RATE.label}
            onClick={() => commands.executeCommand(MonitorCommands.SET_BAUD_RATE.id)}>
            {nls.localize('boardside/baud', '{0} baud', off ? nextBaudRate : options!.baudRate)}
        </button>
    </div>;
}
