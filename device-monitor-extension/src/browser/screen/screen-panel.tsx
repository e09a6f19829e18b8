import { timeOfDay } from '@boardside/plot-extension/lib/common/time-of-day';
import { CommandRegistry, nls } from '@theia/core/lib/common';
import * as React from '@theia/core/shared/react';
import { DEFAULT_BAUD_RATE } from '../../common/line-settings';
import { MonitorState } from '../../common/monitor-protocol';
import { Frame } from '../../common/screen/frame';
import { MonitorCommands } from '../monitor-commands';
import { MonitorModel } from '../monitor-model';
import { MonitorPreferences } from '../monitor-preferences';
import { TimeCursor } from '../recorder/time-cursor';
import { TimelineBar } from '../recorder/timeline-bar';
import { IconButton } from '../view/command-buttons';
import { Screen } from './screen';

const TOOLS = [
    MonitorCommands.SELECT_COLOR, MonitorCommands.INVERT_SCREEN, MonitorCommands.ROTATE_SCREEN,
    MonitorCommands.COPY_SCREEN, MonitorCommands.SAVE_SCREEN
];
const TIMELINE_TOOLS = [MonitorCommands.EXPORT_GIF, MonitorCommands.SAVE_RECORDING, MonitorCommands.RECORD_TEST];

interface ScreenPanelProps {
    readonly frame: Frame;
    readonly model: MonitorModel;
    readonly preferences: MonitorPreferences;
    readonly commands: CommandRegistry;
    readonly cursor: TimeCursor;
    overlay?(size: ImageData): React.ReactNode;
}

export function ScreenPanel({ frame, model, preferences, commands, cursor, overlay }: ScreenPanelProps): React.ReactElement {
    const { frames, state } = model;
    const now = performance.now();
    const stale = !(model.connected || state.frameSource) ||
        frames.isStale(now, preferences.get('pollIntervalMs'), state.options?.baudRate ?? DEFAULT_BAUD_RATE);
    const past = cursor.moment;
    const figures = [
        `${frame.width}×${frame.height}`,
        nls.localize('boardside/framesPerSecond', '{0} fps', (stale ? 0 : frames.framesPerSecond).toFixed(1)),
        nls.localize('boardside/droppedFrames', '{0} dropped', state.session?.droppedFrames ?? 0),
        frame.orientation !== undefined && `ORI ${frame.orientation}`,
        frame.sequence !== undefined && `SEQ ${frame.sequence}`
    ];
    return (
        <div className={`boardside-screen ${past ? 'past' : stale ? 'stale' : ''}`}>
            <Screen frame={past ? past.frame : frame} like={frame} preferences={preferences} commands={commands} overlay={overlay} />
            <div className='boardside-figures'>{figures.map((figure, index) => figure && <span key={index}>{figure}</span>)}</div>
            <div className='boardside-screen-bar'>
                <span className='boardside-freshness'>
                    {past
                        ? nls.localize('boardside/past', 'At {0}', timeOfDay(past.time))
                        : stale
                          ? nls.localize('boardside/stale', 'Stale: {0} old', formatAge(frames.ageMs(now)))
                          : nls.localize('boardside/live', 'Live')}
                </span>
                {TOOLS.map(command => (
                    <IconButton key={command.id} command={command} commands={commands} />
                ))}
            </div>
            <TimelineBar cursor={cursor}>
                {TIMELINE_TOOLS.map(command => (
                    <IconButton key={command.id} command={command} commands={commands} argument={{ boardId: cursor.source }} />
                ))}
            </TimelineBar>
            <div className='boardside-hint' role='status'>
                {state.frameSource ?? (model.connected && whyPollIsHeld(state))}
            </div>
        </div>
    );
}

function whyPollIsHeld({ pausedForTyping, session }: MonitorState): string | undefined {
    const reasons: [boolean | undefined, string][] = [
        [session?.halted, nls.localize('boardside/held/halted', 'Paused while the target is halted.')],
        [session?.occupant === 'key-emulator', nls.localize('boardside/held/emulator', 'Paused while the key emulator runs.')],
        [session?.occupant === 'command', nls.localize('boardside/held/command', 'Paused while a shell command runs.')],
        [pausedForTyping, nls.localize('boardside/held/typing', 'Paused while a command is half typed.')],
        [session?.sparingLogs, nls.localize('boardside/held/logs', 'Slowed down, so that the device keeps its logs.')]
    ];
    return reasons.find(([applies]) => applies)?.[1];
}

function formatAge(ms: number): string {
    const seconds = Math.floor(ms / 1000);
    return seconds < 120 ? `${seconds} s` : `${Math.floor(seconds / 60)} min`;
}
