import { DebugProtocol } from '@vscode/debugprotocol';
import { RecordedEvent } from '@boardside/device-monitor-extension/lib/common/recording/recorded-event';
import { SharedMonitor } from '@boardside/device-monitor-extension/lib/node/service/shared-monitor';
import { CustomEvents } from '../../common/debug-messages';
import { DebugLink } from './debug-link';

const REPEAT_VALUES_MS = 1000;

const oneLine = (text: string): string => text.replace(/\p{Cc}+/gu, ' ');

/** Puts a session's stops and live values into the recording of its board, or else of every board that is in use. */
export function recordLink(link: DebugLink, allBoards: () => readonly SharedMonitor[]): void {
    const devices = new Set<string | undefined>();
    const record = (event: Extract<RecordedEvent, { type: 'stop' | 'values' }>, readAt?: number): void => {
        const inUse = allBoards().filter(({ state, frameSource }) => state.phase !== 'disconnected' || frameSource);
        const own = inUse.filter(({ state }) => devices.has(state.options?.device));
        (own.length > 0 ? own : inUse).forEach(({ recorder }) => recorder.add(event, readAt));
    };
    link.on('event', (name, body) => {
        if (name === 'boardside/monitor' || name === 'boardside/channel') {
            devices.add((body as CustomEvents[typeof name]).device);
        }
    });
    link.on('stop', async stop =>
        record({ type: 'stop', text: oneLine(await describeStop(link, stop)), fault: stop.reason === 'exception' })
    );
    let last = { json: '', time: 0 };
    /** Without the last reading before a change, a graph would draw a slope where there was a step. */
    let recordUnchanged: (() => void) | undefined;
    link.on('values', (values, time) => {
        const json = JSON.stringify(values);
        const recordThese = (): void => record({ type: 'values', values }, time);
        if (json === last.json && time - last.time < REPEAT_VALUES_MS) {
            recordUnchanged = recordThese;
        } else if (json !== '{}') {
            [json === last.json ? undefined : recordUnchanged, recordThese].forEach(write => write?.());
            [last, recordUnchanged] = [{ json, time }, undefined];
        }
    });
}

async function describeStop(link: DebugLink, { reason, threadId }: DebugProtocol.StoppedEvent['body']): Promise<string> {
    try {
        if (reason === 'exception') {
            return (await link.send<DebugProtocol.ExceptionInfoResponse['body']>('exceptionInfo', { threadId })).description ?? reason;
        }
        const {
            stackFrames: [{ name, source, line }]
        } = await link.send<DebugProtocol.StackTraceResponse['body']>('stackTrace', { threadId, levels: 1 });
        return `Stopped (${reason}) in ${name}${source ? ` at ${source.name}:${line}` : ''}`;
    } catch {
        // It runs again already.
        return `Stopped (${reason})`;
    }
}
