import { setTimeout } from 'node:timers/promises';
import { TraceDecoder } from '../../common/trace-decoder';
import { Source, SourceOptions } from './source';
import { openSource } from './source-kinds';

const TICK_MS = 100;
const RETRY_MS = 250;

export interface ReaderOptions extends SourceOptions {
    /** Wait for a source that has closed to come back. */
    readonly reconnect: boolean;
    readonly plain?: boolean;
}

export interface ReaderListener {
    /** Before it is decoded. */
    onChunk?(chunk: Uint8Array): void;
    /** After each chunk, and whenever packets that were held back have come out. A source that can wait does so for the promise. */
    onDecoded?(): Promise<unknown> | void;
    /** With no problem, the source is back. */
    onAway?(problem?: string): void;
}

const asPortZero = (text: Uint8Array): Uint8Array => Uint8Array.from([...text].flatMap(byte => [0x01, byte]));

/** Feeds a decoder from a source, through its restarts. */
export class TraceReader {
    /** Of a regular file. */
    size?: number;
    /** Resolves to why it has ended, unless a file was read to its end or it was closed. */
    readonly ended = new Promise<string | undefined>(resolve => this.finish = resolve);
    private finish!: (problem?: string) => void;
    private source?: Source;
    private timer?: NodeJS.Timeout;
    private closed = false;

    constructor(
        private readonly options: ReaderOptions,
        private readonly decoder: Pick<TraceDecoder, 'push' | 'tick' | 'end'>,
        private readonly listener: ReaderListener = {}
    ) { }

    get comesBack(): boolean {
        return this.source?.comesBack ?? false;
    }

    /** Throws if the source cannot be opened. */
    async open(): Promise<void> {
        await this.connect();
        this.size = this.source?.size;
        if (this.size === undefined && !this.closed) {
            this.timer = setInterval(() => {
                this.decoder.tick();
                void this.listener.onDecoded?.();
            }, TICK_MS);
        }
    }

    async close(problem?: string): Promise<void> {
        if (!this.closed) {
            this.closed = true;
            clearInterval(this.timer);
            this.endCapture();
            await this.source?.close();
            this.finish(problem);
        }
    }

    private async connect(): Promise<void> {
        const { decoder, listener } = this;
        this.source = await openSource(this.options, {
            onData: given => {
                if (this.closed) {
                    return undefined;
                }
                const chunk = this.options.plain ? asPortZero(given) : given;
                listener.onChunk?.(chunk);
                decoder.push(chunk);
                return listener.onDecoded?.();
            },
            onEnd: problem => void (this.comesBack && this.options.reconnect ? this.reconnect(problem) : this.close(problem))
        });
        if (this.closed) {
            await this.source.close();
        }
    }

    private async reconnect(problem?: string): Promise<void> {
        this.endCapture();
        this.listener.onAway?.(problem);
        do {
            await setTimeout(RETRY_MS);
        } while (!this.closed && !await this.connect().then(() => true, () => false));
        if (!this.closed) {
            this.listener.onAway?.();
        }
    }

    private endCapture(): void {
        this.decoder.end();
        void this.listener.onDecoded?.();
    }
}
