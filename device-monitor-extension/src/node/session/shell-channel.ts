import { DeviceError } from '../../common/device-error';
import { Frame } from '../../common/screen/frame';
import { DeviceLine } from '../../common/shell/device-line';
import { Dialect } from '../../common/shell/dialect';
import { ShellCommand } from '../../common/shell/shell-command';
import { ShellStream } from '../../common/shell/shell-stream';
import { Link, LinkOptions } from '../link/link';
import { openLink } from '../link/open-link';
import { LineActivity, Patience } from './line-activity';

/** A busy Zephyr shell keeps 64 bytes of input and drops the rest. */
const MAX_BURST_BYTES = 32;
const BURST_PAUSE_MS = 30;
const RELEASE_HELD_LINES_MS = 100;
const ABANDON_FRAME_MS = 2000;
/** How long a shell that shows no echo or no prompt must be quiet for a command to count as done. */
const QUIET_MEANS_DONE_MS = 300;
const MAX_REPLY_LINES = 100_000;

export interface ChannelListener {
    onLine(line: DeviceLine): void;
    onFrame(frame: Frame): void;
    onDroppedFrame(reason: string): void;
    /** A chunk has been taken in, and the stream's tail or prompt may have changed. */
    onChunk(chunk: Uint8Array): void;
    onLost(error: DeviceError): void;
}

export interface Answer {
    /** The shell is ready for the next command. */
    finished: boolean;
    readonly reply: string[];
    frame?: Frame;
    droppedFrame?: string;
}

/** One link and its shell: writes a command at a pace that the device can take, and gathers the answer. */
export class ShellChannel {
    readonly stream: ShellStream;
    readonly activity = new LineActivity();
    /** Counts every line of every reply. */
    replyLines = 0;
    link?: Link;
    private current?: { command: ShellCommand; answer: Answer };
    private writing: Promise<unknown> = Promise.resolve();
    private readonly idleTimers: NodeJS.Timeout[];

    constructor(private readonly options: LinkOptions & Partial<Dialect>, private readonly listener: ChannelListener) {
        this.stream = new ShellStream({
            onLine: line => {
                if (line.kind === 'reply' || line.kind === 'dump') {
                    this.noteReply(line.text);
                }
                listener.onLine(line);
            },
            onProtocolReply: text => this.noteReply(text),
            onFrame: frame => {
                this.note({ frame });
                listener.onFrame(frame);
            },
            onDroppedFrame: droppedFrame => {
                this.note({ droppedFrame });
                listener.onDroppedFrame(droppedFrame);
            },
            onCommandEnd: command => this.note(command === this.current?.command ? { finished: true } : {})
        }, options);
        this.idleTimers = [
            setTimeout(() => this.stream.releaseHeldLines(), RELEASE_HELD_LINES_MS + this.lineTimeMs(2)).unref(),
            setTimeout(() => this.activity.frozen || this.stream.frames.close(), ABANDON_FRAME_MS).unref()
        ];
    }

    async open(): Promise<void> {
        this.link = await openLink(this.options, {
            onData: chunk => {
                this.activity.lastByteAt = performance.now();
                this.stream.push(chunk);
                this.idleTimers.forEach(timer => timer.refresh());
                this.activity.noteBytes(chunk.length);
                this.listener.onChunk(chunk);
            },
            onLost: error => {
                this.stream.end();
                this.end(error);
                this.listener.onLost(error);
            }
        });
    }

    async close(): Promise<void> {
        this.stream.releaseHeldLines();
        this.end(new DeviceError('disconnected', `${this.options.device} is disconnected. Connect again first.`));
        await this.link?.close();
    }

    /** What is in flight when the target halts goes on when it does. */
    freeze(frozen: boolean): void {
        this.activity.frozen = frozen;
        this.idleTimers.forEach(timer => timer.refresh());
    }

    lineTimeMs(bytes: number): number {
        return bytes * 10_000 / this.options.baudRate;
    }

    /** Sends a command and waits for the prompt after it, for as long as patience lasts or until `stop` holds. */
    async exchange(command: ShellCommand, patience: Patience, stop: () => boolean = () => false): Promise<Answer> {
        const answer: Answer = { finished: false, reply: [] };
        this.current = { command, answer };
        this.stream.echo.expect(command);
        const receivedBefore = this.activity.bytesReceived;
        const quietCheck = setInterval(() => this.activity.recheck(), QUIET_MEANS_DONE_MS / 3);
        try {
            await this.write(command.text + '\r');
            await this.activity.waitUntil(() => (answer.finished ||= this.seemsFinished(answer, receivedBefore)) || stop(), patience);
            return answer;
        } finally {
            clearInterval(quietCheck);
            this.stream.abandonCommand();
            this.current = undefined;
        }
    }

    /** Writes in short bursts, each after the echo of the one before or a short time. A device with no shell needs no pacing. */
    write(data: string | Uint8Array, paced = true): Promise<void> {
        const bytes = Buffer.from(data);
        const written = this.writing.then(() => paced ? this.writeInBursts(bytes) : this.writeAtLineRate(bytes));
        this.writing = written.catch(() => undefined);
        return written;
    }

    private async writeInBursts(bytes: Buffer): Promise<void> {
        for (let start = 0; start < bytes.length; start += MAX_BURST_BYTES) {
            this.activity.throwIfEnded();
            const burst = bytes.subarray(start, start + MAX_BURST_BYTES);
            void this.link?.write(burst);
            if (start + burst.length < bytes.length) {
                const echoed = (): boolean => this.inputLine.endsWith(burst.toString()) && this.inputLine.length >= start + burst.length;
                await this.activity.waitUntil(echoed, { ms: BURST_PAUSE_MS + this.lineTimeMs(2 * MAX_BURST_BYTES) });
            }
        }
    }

    /** Ends when the bytes have left, so that a long transfer can show its progress and be stopped. */
    private async writeAtLineRate(bytes: Buffer): Promise<void> {
        this.activity.throwIfEnded();
        await this.link?.write(bytes);
        await this.activity.waitUntil(() => bytes.length <= MAX_BURST_BYTES, { ms: this.lineTimeMs(bytes.length) });
    }

    /** What stands on the device's command line. */
    get inputLine(): string {
        const { echo, tail } = this.stream;
        return tail.prompted || echo.wrapped !== '' ? echo.wrapped + tail.content.text : '';
    }

    /** For shells that give no proof: the echo was not recognised, or there is no prompt. */
    private seemsFinished(answer: Answer, receivedBefore: number): boolean {
        const { prompt, tail, running, frames } = this.stream;
        const hasFrame = answer.frame !== undefined || answer.droppedFrame !== undefined;
        if (hasFrame && (tail.prompted || !prompt.seen)) {
            return true;
        }
        const quiet = this.activity.bytesReceived > receivedBefore && performance.now() - this.activity.lastByteAt > QUIET_MEANS_DONE_MS;
        return quiet && !frames.open && (!prompt.seen || (tail.prompted && !running));
    }

    private note(findings: Partial<Answer>): void {
        // A late answer to an earlier command is known by its echo.
        if (this.current && (this.stream.running ?? this.current.command).text === this.current.command.text) {
            Object.assign(this.current.answer, findings);
        }
    }

    private noteReply(text: string): void {
        this.replyLines++;
        if (this.current && this.current.answer.reply.length < MAX_REPLY_LINES) {
            this.current.answer.reply.push(text);
        }
    }

    private end(reason: DeviceError): void {
        this.idleTimers.splice(0).forEach(clearTimeout);
        this.activity.end(reason);
    }
}
