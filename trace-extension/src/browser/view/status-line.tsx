import { codicon } from '@theia/core/lib/browser';
import { Command, CommandService, nls } from '@theia/core/lib/common';
import * as React from '@theia/core/shared/react';
import { FRAMING_NAMES } from '../../common/framing/framing';
import { TraceStatus } from '../../common/trace-protocol';
import { counted, describeLosses } from '../../common/trace-stats';
import { TraceCommands } from '../trace-commands';

const baseName = (path: string): string => /^\w{2,}:|^\/dev\//.test(path) ? path : path.replace(/.*[\\/]/, '');

const describeBytes = (bytes: number): string => bytes >= 1e6 ? `${(bytes / 1e6).toFixed(1)} MB` : `${(bytes / 1e3).toFixed(1)} kB`;

function describePhase({ phase, progress, bytesPerSecond }: TraceStatus): string {
    return {
        opening: nls.localize('boardside/trace/opening', 'opening…'),
        reading: progress === undefined ? `${describeBytes(bytesPerSecond)}/s` : `${Math.floor(100 * progress)}%`,
        waiting: nls.localize('boardside/trace/waiting', 'waiting for it to come back'),
        closed: progress === 1 ? nls.localize('boardside/trace/whole', 'read to its end') : nls.localize('boardside/trace/closed', 'closed')
    }[phase];
}

/** Under every view: where the trace comes from, and what is missing from it. */
export function StatusLine({ status, commands }: { status: TraceStatus; commands: CommandService }): React.ReactElement {
    const { options: { source, elf, clockHz }, stats, problems, savingTo, serving } = status;
    const button = ({ id, label }: Command, text: string): React.ReactElement =>
        <button type='button' className='boardside-flat-button' title={label} onClick={() => commands.executeCommand(id)}>{text}</button>;
    const losses = describeLosses(stats).join(' ');
    return (
        <div className='boardside-log-bar boardside-hint status'>
            {button(TraceCommands.OPEN, source.startsWith('qemu-log:') ? 'QEMU' : baseName(source))}
            <span>
                {describeBytes(stats.bytes)}, {describePhase(status)}
            </span>
            {stats.framing && button(TraceCommands.SET_FRAMING, FRAMING_NAMES[stats.framing])}
            {button(TraceCommands.CHOOSE_ELF, elf ? baseName(elf) : nls.localize('boardside/trace/noElf', 'no ELF file'))}
            {stats.timestamps &&
                button(TraceCommands.SET_CLOCK, clockHz ? `${clockHz / 1e6} MHz` : nls.localize('boardside/trace/ticks', 'ticks'))}
            <span title={losses} className={stats.overflows > 0 ? 'warning' : ''}>
                {counted(stats.overflows, 'overflow')}
            </span>
            {stats.skipped > 0 && (
                <span title={losses}>{nls.localize('boardside/trace/skipped', '{0} skipped', counted(stats.skipped, 'byte'))}</span>
            )}
            {savingTo && <span>{nls.localize('boardside/trace/saving', 'saving to {0}', baseName(savingTo))}</span>}
            {serving && <span className={codicon('broadcast')} role='img' title={serving} aria-label={serving} />}
            {problems.map(problem => (
                <span key={problem} role='alert'>
                    {problem}
                </span>
            ))}
        </div>
    );
}
