import { EventEmitter } from 'node:events';
import { Crash, CrashDetector } from '../../common/crash/crash-detector';
import { CrashFrame } from '../../common/crash/crash-frame';
import { Entry, RecordedEvent, rowTextOf } from '../../common/recording/recorded-event';
import { Frame } from '../../common/screen/frame';
import { belongsInLog } from '../../common/shell/device-line';
import { Connection } from '../session/connection';
import { DeviceSession } from '../session/device-session';
import { Flag, encodeEntry, packBlock } from './block';

/** What a killed recorder loses at most, unless the machine is too busy to run it. */
const SEAL_AFTER_MS = 500;
/** A seek unpacks a few blocks, so they stay small. */
const SEAL_AT_CHARACTERS = 2 ** 17;

const FLAGS: Partial<Record<RecordedEvent['type'], number>> =
    { frame: Flag.frame, values: Flag.values, key: Flag.input, command: Flag.input, stop: Flag.stop, crash: Flag.crash };

/** Puts what happens on one clock, and packs it into blocks. */
export class Recorder extends EventEmitter<{ event: [RecordedEvent]; block: [Buffer] }> {
    private open?: { time: number; rows: number; flags: number; lines: string; timer: NodeJS.Timeout };
    private lastTime = 0;
    private lastFrame?: Frame;

    /** `now` is for recordings that are made faster than they would happen. */
    constructor(private readonly now = Date.now) {
        super();
    }

    follow(connection: Connection, framesOf: (crash: Crash) => CrashFrame[]): void {
        let last: string | undefined;
        connection.on('session', session => this.followSession(session, framesOf)).on('state', ({ phase, problem }) => {
            const text = phase === 'connected' ? `Connected to ${connection.options?.device}` : problem?.message ?? 'Disconnected';
            if (phase === 'connected' || last === 'connected') {
                this.add({ type: 'connection', text });
            }
            last = phase;
        });
    }

    addFrame({ width, height, hex }: Frame): void {
        const { lastFrame } = this;
        const event = { type: 'frame', width, height, hex } as const;
        this.lastFrame = event;
        const isSame = lastFrame?.hex === hex && lastFrame.width === width && lastFrame.height === height;
        this.append(isSame ? undefined : event);
        this.emit('event', event);
    }

    /** Only values may have been read a little before they come. */
    add(event: Exclude<RecordedEvent, { type: 'frame' }>, readAt?: number): void {
        this.append(event, readAt);
        this.emit('event', event);
    }

    /** Lets out the block that is being filled. */
    seal(): void {
        const { open } = this;
        if (open) {
            clearTimeout(open.timer);
            this.open = undefined;
            this.emit('block', packBlock(open, open.lines));
        }
    }

    private followSession(session: DeviceSession, framesOf: (crash: Crash) => CrashFrame[]): void {
        const crashes = new CrashDetector(crash => this.add({ type: 'crash', frames: framesOf(crash) }));
        session.on('line', line => {
            if (belongsInLog(line)) {
                crashes.push(line.text);
                this.add({ type: 'log', text: line.text });
            }
        });
        session.on('frame', frame => this.addFrame(frame)).on('droppedFrame', reason => this.add({ type: 'dropped-frame', reason }));
        session.on('key', press => this.add({ type: 'key', ...press })).on('command', text => this.add({ type: 'command', text }));
    }

    private append(event: Entry['event'], readAt?: number): void {
        // A clock that is set back must not break the order.
        const time = this.lastTime = Math.max(this.lastTime, this.now());
        if (this.open && (time - this.open.time >= SEAL_AFTER_MS || this.open.lines.length >= SEAL_AT_CHARACTERS)) {
            this.seal();
        }
        const open = this.open ??= { time, rows: 0, flags: 0, lines: '', timer: setTimeout(() => this.seal(), SEAL_AFTER_MS).unref() };
        open.lines += encodeEntry({ time: Math.min(readAt ?? time, time), event }, open.time);
        open.rows += rowTextOf(event) === undefined ? 0 : 1;
        open.flags |= event?.type === 'log' ? (event.text.includes('<err>') ? Flag.error : 0) : event && FLAGS[event.type] || 0;
    }
}
