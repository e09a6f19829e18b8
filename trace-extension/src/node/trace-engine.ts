import { writeFile } from 'node:fs/promises';
import { cannot } from '@boardside/device-monitor-extension/lib/node/system-errors';
import { Framing } from '../common/framing/framing';
import { timelineOf } from '../common/profile/timeline';
import {
    GraphSeries, HistoryMode, HistoryRow, MessageRow, Moment, Page, Top, TraceOptions, TraceService, TraceSettings, TraceStatus, Walk
} from '../common/trace-protocol';
import { DEMO_SETTINGS } from './firmware/load-firmware';
import { refuseToOverwrite } from './raw-file';
import { isDemo, resolveSource } from './source/source-kinds';
import { TraceSession } from './trace-session';

/** The trace service, in this very process. */
export class TraceEngine implements TraceService {
    private current?: TraceSession;
    private defaults: TraceSettings = {};

    async prepare(settings: TraceSettings): Promise<void> {
        this.defaults = settings;
    }

    async open(options: TraceOptions): Promise<void> {
        const previous = this.current;
        const given = { ...this.defaults, ...options, ...isDemo(options.source) && DEMO_SETTINGS };
        const session = this.current = new TraceSession({ ...given, source: resolveSource(given.source, given.folder) });
        await previous?.close();
        await session.open();
    }

    async close(): Promise<void> {
        await this.current?.close();
    }

    async clear(): Promise<void> {
        this.current?.clear();
    }

    async configure(settings: TraceSettings): Promise<void> {
        await this.current?.configure(settings);
    }

    async setFraming(framing?: Framing): Promise<void> {
        const { session } = this;
        // A file may be longer than the raw bytes that are kept.
        await (session.isFile ? this.open({ ...session.options, framing }) : session.setFraming(framing));
    }

    async setHalted(halted: boolean): Promise<void> {
        this.current?.setHalted(halted);
    }

    async status(): Promise<TraceStatus | undefined> {
        return this.current?.status;
    }

    async messages(port: number | undefined, count: number, from?: { order: number; rows: number }): Promise<Page<MessageRow>> {
        return this.session.capture.messages.page(port, count, from);
    }

    async graph(since: Record<number, number>): Promise<GraphSeries[]> {
        return this.session.capture.messages.graph(since);
    }

    async top(by: 'function' | 'line', recent: boolean, most: number): Promise<Top> {
        const { capture: { profile }, names } = this.session;
        return { rows: profile.rows(by, recent).slice(0, most), interrupts: profile.interrupts.rows(names) };
    }

    async exportTimeline(path: string): Promise<string[]> {
        const { capture: { profile: { interrupts }, messages }, names, options: { clockHz, source } } = this.session;
        refuseToOverwrite(path, source);
        const { json, notes } = timelineOf({ interrupts, lines: messages.lines(), names, clockHz });
        await writeFile(path, json).catch(error => Promise.reject(cannot(`write ${path}`, error)));
        return notes;
    }

    async saveRaw(path?: string): Promise<void> {
        this.session.saveRaw(path);
    }

    async takeHistory(): Promise<void> {
        this.session.capture.history.take();
    }

    async history(mode: HistoryMode, count: number, from?: { row: number } | { entry: number }): Promise<Page<HistoryRow>> {
        return (await this.session.capture.history.listing(mode))?.page(count, from) ?? { rows: [], first: 0, total: 0 };
    }

    async findInHistory(mode: HistoryMode, text: string, from: number | undefined, direction: 1 | -1): Promise<HistoryRow | undefined> {
        return (await this.session.capture.history.listing(mode))?.find(text, from, direction);
    }

    async walk(walk: Walk): Promise<Moment | undefined> {
        return this.session.capture.history.walk(walk);
    }

    private get session(): TraceSession {
        if (!this.current) {
            throw new Error('No trace is open. Open a source, or debug with "swoConfig" in launch.json.');
        }
        return this.current;
    }
}
