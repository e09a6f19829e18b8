import { Timeline } from '../timeline';
import { Wire } from '../wire';
import { withBuiltInCommands } from './built-in-commands';
import { Command, Console, execute } from './command';
import { CommandLine } from './command-line';
import { LineEditor } from './line-editor';
import { Logger } from './logger';
import { NEWLINE, RED, RESET } from './vt100';

const RX_RING_SIZE = 64;
const TX_RING_SIZE = 8;
/** Zephyr holds a half-typed line still for this long after each log line, so that it can be read. */
const REDRAW_PAUSE_MS = 15;
/** Log lines that input has interrupted go on after this long, unless a new one comes first. */
const LOG_RESUME_MS = 20;

/** Yields how many milliseconds it is busy for, or `idle` until there is input or a log message. */
type Thread = Generator<number | 'idle', void, void>;

/** A Zephyr shell: one thread that edits, runs commands and prints logs, and that blocks while its output leaves. */
export class Shell implements Console {
    private readonly commands: readonly Command[];
    private readonly line: CommandLine = new CommandLine(text => this.write(text));
    private readonly editor: LineEditor;
    private readonly rxRing: number[] = [];
    private readonly thread: Thread = this.run();
    private idle: boolean = false;
    private logsWaiting: boolean = true;
    private cancelLogResume: (() => void) | undefined;
    private sleepTime: number = 0;
    private bypassHandler: ((byte: number) => boolean) | undefined;

    constructor(private readonly timeline: Timeline, private readonly tx: Wire, private readonly logger: Logger, commands: Command[]) {
        this.commands = withBuiltInCommands(commands);
        this.editor = new LineEditor(this.line, text => this.write(text), this.commands);
        logger.onDidLog = () => this.signalLogs();
        this.resume();
    }

    receive(byte: number): void {
        if (this.rxRing.length < RX_RING_SIZE) {
            this.rxRing.push(byte);
            this.wake();
        }
        // Zephyr also warns about the byte that fills the ring, though it keeps that one.
        if (this.rxRing.length === RX_RING_SIZE) {
            this.logger.log('wrn', 'shell_uart', 'RX ring buffer full.');
        }
    }

    write(text: string): void {
        this.tx.put(Buffer.from(text, 'latin1'), this.timeline.now);
    }

    print(line: string): void {
        this.write(line + NEWLINE);
    }

    error(line: string): void {
        this.write(RED + line + NEWLINE + RESET);
    }

    sleep(milliseconds: number): void {
        this.sleepTime = milliseconds;
    }

    bypass(handler: (byte: number) => boolean): void {
        this.bypassHandler = handler;
    }

    private *run(): Thread {
        this.print(RESET);
        this.line.show();
        for (;;) {
            const byte = this.rxRing.shift();
            if (byte !== undefined) {
                yield* this.handleInput(byte);
                yield this.outputTime();
            } else if (this.logsWaiting) {
                yield* this.printLogs();
            } else {
                yield 'idle';
            }
        }
    }

    private *handleInput(byte: number): Thread {
        if (this.bypassHandler) {
            this.bypassHandler = this.bypassHandler(byte) ? this.bypassHandler : undefined;
        } else {
            const command = this.editor.type(byte);
            if (command === undefined) {
                return;
            }
            this.sleepTime = 0;
            execute(command, this.commands, this);
            yield this.sleepTime;
        }
        if (!this.bypassHandler) {
            this.line.show();
        }
    }

    /** The last round finds no message, and still erases and redraws the prompt, as Zephyr does. */
    private *printLogs(): Thread {
        const line = this.bypassHandler ? undefined : this.line;
        let message: string;
        do {
            this.cancelLogResume?.();
            this.logsWaiting = false;
            message = this.logger.take();
            line?.hide();
            this.write(message);
            line?.show();
            yield this.outputTime() + (line?.text ? REDRAW_PAUSE_MS : 0);
        } while (message !== '' && this.rxRing.length === 0);
        if (this.logger.hasMessages) {
            this.cancelLogResume = this.timeline.after(LOG_RESUME_MS, () => this.signalLogs());
        }
    }

    private outputTime(): number {
        return Math.max(0, this.tx.drainedAt(TX_RING_SIZE) - this.timeline.now);
    }

    private signalLogs(): void {
        this.logsWaiting = true;
        this.wake();
    }

    private wake(): void {
        if (this.idle) {
            this.resume();
        }
    }

    private resume(): void {
        this.idle = false;
        const wait = this.thread.next().value;
        if (typeof wait === 'number') {
            this.timeline.after(wait, () => this.resume());
        } else {
            this.idle = true;
        }
    }
}
