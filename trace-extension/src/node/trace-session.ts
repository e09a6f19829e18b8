import { messageOf } from '@boardside/device-monitor-extension/lib/common/device-error';
import { AppendingFile } from '@boardside/device-monitor-extension/lib/node/appending-file';
import { Firmware } from '../common/firmware';
import { ETM_STREAM, Framing, ITM_STREAM } from '../common/framing/framing';
import { InterruptNames } from '../common/profile/exception-names';
import { TraceOptions, TraceSettings, TraceStatus } from '../common/trace-protocol';
import { Capture } from './capture';
import { loadFirmware, loadInterruptNames } from './firmware/load-firmware';
import { createRawFile } from './raw-file';
import { TraceReader } from './source/trace-reader';
import { StreamServer } from './stream-server';

const CHECK_MS = 25;
const MARK_MS = 1000;

let generations = 0;

/** One source from its opening to its end, with all that is made of it. */
export class TraceSession {
    capture!: Capture;
    names?: InterruptNames;
    private firmware?: Firmware;
    private generation = 0;
    private phase: TraceStatus['phase'] = 'opening';
    private readonly problems: { source?: string; elf?: string; svd?: string; ports?: string } = {};
    private readonly reader: TraceReader;
    private readonly timers: NodeJS.Timeout[] = [];
    private rate = { bytes: 0, atLastMark: 0, perSecond: 0 };
    private halted?: boolean;
    private file?: AppendingFile;
    private server?: StreamServer;
    private serving?: string;
    private isReplaying = false;

    constructor(public options: TraceOptions) {
        this.clear();
        this.reader = new TraceReader({ ...options, reconnect: true, program: () => this.loadElf()?.program }, {
            push: chunk => this.capture.decoder.push(chunk),
            tick: () => this.capture.decoder.tick(),
            end: () => this.capture.decoder.end()
        }, {
            onChunk: chunk => {
                this.rate.bytes += chunk.length;
                this.capture.raw.add(chunk);
                this.file?.write(chunk);
            },
            onAway: problem => {
                this.problems.source = problem;
                this.phase = problem ? 'waiting' : 'reading';
            }
        });
    }

    get status(): TraceStatus {
        const { capture: { decoder, messages, history }, reader: { size }, file, options, phase, generation, serving } = this;
        return {
            generation, options, phase, serving,
            progress: size ? this.rate.bytes / size : undefined,
            bytesPerSecond: phase === 'reading' ? this.rate.perSecond : 0,
            stats: decoder.stats,
            ports: messages.settings,
            problems: [...Object.values(this.problems), file?.problem, decoder.hint].filter(problem => problem !== undefined),
            savingTo: file?.problem ? undefined : file?.path,
            hasEtm: history.hasBytes,
            history: history.status
        };
    }

    get isFile(): boolean {
        return this.reader.size !== undefined;
    }

    /** The source comes first, since a target that runs does not wait for its ELF file to be read. */
    async open(): Promise<void> {
        void this.reader.ended.then(problem => this.finish(problem));
        await this.reader.open().then(() => {
            this.phase = this.phase === 'opening' ? 'reading' : this.phase;
            this.capture.messages.isLive = this.reader.size === undefined;
        }, error => this.reader.close(messageOf(error)));
        this.loadElf();
        if (this.phase !== 'closed') {
            this.timers.push(setInterval(() => this.capture.history.takeIfStopped(), CHECK_MS), setInterval(() => this.mark(), MARK_MS));
        }
        await this.loadNames();
    }

    close(): Promise<void> {
        return this.reader.close();
    }

    clear(): void {
        this.capture = new Capture(this.options, (id, bytes) => this.isReplaying || this.serve(id, bytes));
        this.capture.messages.isLive = this.reader?.size === undefined;
        if (this.halted !== undefined) {
            this.capture.history.setHalted(this.halted);
        }
        this.apply();
    }

    /** Throws, and changes nothing, if a port's format cannot be printed. */
    async configure(settings: TraceSettings): Promise<void> {
        if (settings.ports) {
            this.capture.messages.configure(settings.ports);
        }
        this.options = { ...this.options, ...settings };
        if ('elf' in settings) {
            this.firmware = undefined;
            this.loadElf();
        }
        await ('svdFile' in settings || 'elf' in settings ? this.loadNames() : this.apply());
    }

    /** The source stays open and a raw file goes on. Clients of the streams get no byte twice. */
    setFraming(framing?: Framing): void {
        const parts = this.capture.raw.last();
        this.options = { ...this.options, framing };
        this.clear();
        const { raw, decoder, history } = this.capture;
        this.isReplaying = true;
        for (const part of parts) {
            raw.add(part);
            decoder.push(part);
        }
        if (this.phase === 'closed') {
            decoder.end();
            history.take();
        }
        this.isReplaying = false;
    }

    setHalted(halted: boolean): void {
        this.capture.history.setHalted(this.halted = halted);
    }

    saveRaw(path?: string): void {
        const file = path === undefined ? undefined : createRawFile(path, this.options.source);
        this.file?.close();
        this.file = file;
        this.capture.raw.last().forEach(part => file?.write(part));
        if (this.phase === 'closed') {
            this.stopSaving();
        }
    }

    private loadElf(): Firmware | undefined {
        if (!this.firmware) {
            this.problems.elf = undefined;
            try {
                this.firmware = this.options.elf ? loadFirmware(this.options) : undefined;
            } catch (error) {
                this.problems.elf = messageOf(error);
            }
            this.apply();
        }
        return this.firmware;
    }

    private async loadNames(): Promise<void> {
        this.problems.svd = undefined;
        this.names = await loadInterruptNames(this.options).catch(error => void (this.problems.svd = messageOf(error)));
        this.apply();
    }

    private apply(): void {
        this.generation = ++generations;
        this.problems.ports = undefined;
        try {
            this.capture.configure(this.options, this.firmware, this.names);
        } catch (error) {
            this.problems.ports = messageOf(error);
            this.capture.configure({ ...this.options, ports: [] }, this.firmware, this.names);
        }
        if (this.phase === 'closed') {
            this.capture.history.take();
        }
    }

    private serve(id: number, bytes: Uint8Array): void {
        const { servePort } = this.options;
        if (!this.server && servePort && this.capture.decoder.isFramed && this.reader.size === undefined && this.phase !== 'closed') {
            const server = this.server = new StreamServer();
            server.listen([ITM_STREAM, ETM_STREAM], servePort).then(
                () => this.serving = `Serving ${server.ports.map(([stream, port]) => `stream ${stream} on port ${port}`).join(' and ')}.`,
                error => this.serving = messageOf(error));
        }
        this.server?.write(id, bytes);
    }

    private mark(): void {
        const { bytes, atLastMark } = this.rate;
        this.rate = { bytes, atLastMark: bytes, perSecond: (bytes - atLastMark) * 1000 / MARK_MS };
        this.capture.profile.mark();
    }

    private finish(problem?: string): void {
        this.phase = 'closed';
        this.problems.source = problem;
        this.timers.forEach(clearInterval);
        this.server?.close();
        this.serving = undefined;
        this.stopSaving();
        this.capture.history.take();
    }

    private stopSaving(): void {
        this.file?.close();
        this.file = this.file?.problem ? this.file : undefined;
    }
}
