import { CrashFrame, describeFrame } from '../crash/crash-frame';
import { Frame } from '../screen/frame';
import { KEYS, KeyPress, describePress } from '../shell/dialect';
import { MAX_SIDE } from '../screen/frame-header';

export type WatchedValues = Readonly<Record<string, number | string>>;

export type RecordedEvent =
    | { readonly type: 'frame' } & Pick<Frame, 'width' | 'height' | 'hex'>
    | { readonly type: 'dropped-frame'; readonly reason: string }
    | { readonly type: 'key' } & KeyPress
    | { readonly type: 'log' | 'command' | 'connection'; readonly text: string }
    | { readonly type: 'stop'; readonly text: string; readonly fault?: boolean }
    | { readonly type: 'crash'; readonly frames: readonly CrashFrame[] }
    | { readonly type: 'values'; readonly values: WatchedValues };

/** With no event, the frame before has come again. The time is in milliseconds since 1970. */
export interface Entry {
    readonly time: number;
    readonly event?: RecordedEvent;
}

type Fields = Record<string, unknown>;

const isText = (value: unknown): value is string => typeof value === 'string' && !/[^\P{Cc}\t]/u.test(value);
const isSide = (value: unknown): boolean => Number.isInteger(value) && (value as number) > 0 && (value as number) <= MAX_SIDE;
const arePlain = (fields: unknown): boolean => typeof fields === 'object' && fields !== null &&
    Object.entries(fields).every(([name, value]) => isText(name) && (isText(value) || typeof value === 'number'));
const hasText = ({ text }: Fields): boolean => isText(text);

const CHECKS: Record<RecordedEvent['type'], (fields: Fields) => boolean> = {
    'frame': ({ width, height, hex }) => isSide(width) && isSide(height) && typeof hex === 'string' && !/[^\da-f]/.test(hex),
    'dropped-frame': ({ reason }) => isText(reason),
    'key': ({ key, length }) => KEYS.some(known => known === key) && (length === 'short' || length === 'long'),
    'log': hasText,
    'command': hasText,
    'connection': hasText,
    'stop': hasText,
    'crash': ({ frames }) => Array.isArray(frames) && frames.length > 0 && frames.every(frame => arePlain(frame) && isText(frame.address)),
    'values': ({ values }) => arePlain(values)
};

/** A file can hold anything, and its text goes to terminals. */
export function isRecordedEvent(value: unknown): value is RecordedEvent {
    const type = (value as Fields | null)?.type as RecordedEvent['type'];
    return Object.hasOwn(CHECKS, type) && CHECKS[type](value as Fields);
}

/** Its row in a list of what happened. Frames and values have none. */
export function rowTextOf(event?: RecordedEvent): string | undefined {
    switch (event?.type) {
        case 'key': return describePress(event);
        case 'crash': return `Crash at ${event.frames.map(describeFrame).join(', called from ')}`;
        default: return event && 'text' in event ? event.text : undefined;
    }
}
