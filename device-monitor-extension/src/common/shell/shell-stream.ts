import { isFromLogger } from '../log/log-line';
import { Frame } from '../screen/frame';
import { FrameAssembler } from '../screen/frame-assembler';
import { LineSplitter } from '../text/line-splitter';
import { StyledText, openStyle, renderLine, sliceText } from '../text/styled-text';
import { Utf8Stream } from '../text/utf8-stream';
import { CutMender } from './cut-mender';
import { DeviceLine, LineKind } from './device-line';
import { Dialect, candidateDialects } from './dialect';
import { EchoTracker } from './echo-tracker';
import { ExpectedTexts } from './expected-texts';
import { Prompt, afterPrompt } from './prompt';
import { applyPromptErases } from './prompt-erase';
import { isProtocolReply } from './protocol-reply';
import { ShellCommand, protocolCommands } from './shell-command';

export interface ShellStreamListener {
    onLine(line: DeviceLine): void;
    onFrame(frame: Frame): void;
    onDroppedFrame(reason: string): void;
    /** A line of the answer to a poll or a key, which is not for the user. */
    onProtocolReply?(text: string): void;
    /** The prompt has come back after the command's echo. */
    onCommandEnd?(command: ShellCommand): void;
}

/** The line that has no line end yet. */
export interface Tail {
    readonly raw: string;
    readonly prompted: boolean;
    /** What follows the prompt, or the whole line where it has none. */
    readonly content: StyledText;
    /** The shell erased its prompt and drew it again, as it does when it has no more logs to print. */
    readonly redrawn: boolean;
}

/** Sorts the bytes of a shell, cut anywhere, into frames, logs and replies, and leaves out prompts and echoes. */
export class ShellStream {
    readonly prompt = new Prompt();
    readonly echo: EchoTracker;
    readonly frames: FrameAssembler;
    tail: Tail = { raw: '', prompted: false, content: { text: '' }, redrawn: false };
    /** The command between its echo and the next prompt. */
    running?: ShellCommand;

    private readonly utf8 = new Utf8Stream();
    private readonly splitter = new LineSplitter(line => {
        this.prompt.notice(line);
        this.mender.push(line);
    });
    private readonly mender: CutMender;
    private style = '';

    constructor(private readonly listener: ShellStreamListener, custom?: Partial<Dialect>) {
        const known = [...candidateDialects(), ...candidateDialects(custom)].flatMap(protocolCommands);
        this.echo = new EchoTracker(new Map(known.map(command => [command.text, command])));
        const expected = new ExpectedTexts(this.prompt, known);
        this.mender = new CutMender(this.prompt, first => expected.startingWith(first, this.echo.next, this.running), this.onRawLine);
        this.frames = new FrameAssembler({
            onFrame: frame => listener.onFrame(frame),
            onDroppedFrame: reason => listener.onDroppedFrame(reason),
            onOtherLine: line => this.deliver(line)
        });
    }

    push(chunk: Uint8Array): void {
        this.splitter.push(this.utf8.push(chunk));
        this.examineTail();
    }

    /** Stops waiting for the other half of a cut line. For a link that has gone quiet. */
    releaseHeldLines(): void {
        this.mender.flush();
    }

    /** For a prompt that nothing gives away but that it answers a blank line. */
    learnPromptFromTail(): void {
        this.prompt.learn(this.tail.raw);
        this.examineTail();
    }

    /** Stops waiting for a command's echo, frame and prompt. */
    abandonCommand(): void {
        this.mender.flush();
        this.frames.close();
        this.echo.forget();
        this.running = undefined;
    }

    end(): void {
        this.splitter.push(this.utf8.end());
        this.examineTail();
        const { prompted, content } = this.tail;
        if (content.text !== '' && !((prompted || this.echo.next) && this.echo.couldStartEcho(this.echo.wrapped + content.text))) {
            this.splitter.push('\n');
        }
        this.abandonCommand();
    }

    private examineTail(): void {
        const { rest: raw, erased } = applyPromptErases(this.mender.peek(this.splitter.tail), this.prompt);
        this.prompt.notice(raw);
        const line = renderLine(raw);
        const index = this.prompt.indexIn(raw, line);
        if (index >= 0) {
            // The shell writes no prompt inside a cut, so whatever is held is whole.
            this.mender.flush();
            this.endCommand();
        }
        const content = index < 0 ? line : this.prompt.textAfter(line, index);
        this.tail = { raw, prompted: index >= 0, content, redrawn: erased && index === 0 };
    }

    private readonly onRawLine = (rawLine: string): void => {
        const raw = rawLine.includes('\x1b[J') ? this.applyErases(rawLine) : rawLine;
        this.prompt.notice(raw);
        const line = renderLine(this.style + raw);
        this.style = line.styled === undefined ? '' : openStyle(line.styled);
        if (!this.prompt.seen) {
            this.learnPromptFromEcho(raw, line);
        }
        const index = this.prompt.indexIn(raw, line, this.echo.next?.text);
        if (index > 0) {
            this.route(sliceText(line, 0, index));
        }
        if (index >= 0) {
            this.endCommand();
        }
        this.onContent(index < 0 ? line : this.prompt.textAfter(line, index), index >= 0);
    };

    private applyErases(raw: string): string {
        const { rest, erased, victims } = applyPromptErases(raw, this.prompt);
        if (erased && raw.includes(this.prompt.raw)) {
            this.endCommand();
        }
        victims.filter(text => !this.echo.couldStartEcho(text)).forEach(text => this.route({ text }));
        if (erased) {
            this.echo.wrapped = '';
            this.style = '';
        }
        return rest;
    }

    private learnPromptFromEcho(raw: string, { text }: StyledText): void {
        const command = text.endsWith('dump') ? candidateDialects().find(dialect => raw.endsWith(dialect.dumpCommand)) : undefined;
        if (command && !isFromLogger(text) && /[$#>:%] ?$/.test(text.slice(0, -command.dumpCommand.length))) {
            this.prompt.learn(raw.slice(0, -command.dumpCommand.length));
        }
    }

    private onContent(line: StyledText, prompted: boolean): void {
        const continuesTyping = this.echo.typing && this.echo.wrapped !== '';
        const echoed = this.running?.role === 'user' ? undefined : this.echo.match(line.text, prompted, this.prompt.width);
        if (echoed === 'wrapped') {
            return;
        }
        if (echoed) {
            this.endCommand();
            this.running = echoed;
            this.frames.expectFrame(echoed.role === 'dump');
        } else if (this.echo.typing && (prompted || continuesTyping) && !isFromLogger(line.text)) {
            this.listener.onLine(this.commandLine(this.echo.wrapped + line.text));
            this.echo.wrapped = '';
        } else if (!prompted || line.text.trim() !== '') {
            this.route(line);
        }
    }

    commandLine(command: string): DeviceLine {
        return { kind: 'typing', ...afterPrompt(this.prompt.line, command) };
    }

    private route(line: StyledText): void {
        if (!this.frames.accept(line)) {
            this.deliver(line);
        } else if (this.running?.role === 'user' && line.text.startsWith('DUMP')) {
            this.emit('dump', line);
        }
    }

    private deliver(line: StyledText): void {
        const command = this.running;
        if (!command || isFromLogger(line.text)) {
            this.emit('log', line);
        } else if (command.role === 'user') {
            this.emit('reply', line);
        } else if (isProtocolReply(command, line.text)) {
            this.listener.onProtocolReply?.(line.text);
        } else if (line.text !== '') {
            this.emit('log', line);
        }
    }

    private emit(kind: LineKind, { text, styled }: StyledText): void {
        this.listener.onLine({ kind, text, styled });
    }

    private endCommand(): void {
        this.frames.close();
        const command = this.running;
        this.running = undefined;
        if (command) {
            this.listener.onCommandEnd?.(command);
        }
    }
}
