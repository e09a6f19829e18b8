import { codicon } from '@theia/core/lib/browser';
import { Command, CommandRegistry } from '@theia/core/lib/common';
import * as React from '@theia/core/shared/react';
import { Problem, ProblemKind } from '../../common/device-error';
import { MonitorCommands } from '../monitor-commands';
import { CommandButtons } from './command-buttons';

interface BannerProps {
    readonly message: string;
    readonly severity: 'error' | 'warning' | 'info';
    readonly fixes: readonly Command[];
    readonly commands: CommandRegistry;
}

export function Banner({ message, severity, fixes, commands }: BannerProps): React.ReactElement {
    return <div className={`boardside-banner ${severity}`} role='alert'>
        <span className={codicon(severity)} />
        <p>{message}</p>
        <CommandButtons list={fixes} commands={commands} />
    </div>;
}

const { RETRY, CONNECT, CONNECT_DEMO, SET_BAUD_RATE, OPEN_SERIAL_TERMINAL, OPEN_SETTINGS, USE_PLAIN_MODE } = MonitorCommands;
const FIXES: Partial<Record<ProblemKind, Command[]>> = {
    'bad-request': [CONNECT],
    'no-serial-driver': [CONNECT_DEMO],
    'silent': [RETRY, SET_BAUD_RATE, USE_PLAIN_MODE],
    'no-shell': [USE_PLAIN_MODE, SET_BAUD_RATE, RETRY],
    'no-dump-command': [OPEN_SERIAL_TERMINAL, OPEN_SETTINGS, RETRY],
    'dump-failed': [OPEN_SERIAL_TERMINAL]
};

export function problemBanner({ kind, message }: Problem, severity: BannerProps['severity'],
    commands: CommandRegistry): React.ReactElement {
    return <Banner message={message} severity={severity} fixes={FIXES[kind] ?? [RETRY, CONNECT]} commands={commands} />;
}
