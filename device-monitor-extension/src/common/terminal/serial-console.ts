import { ALONE, DeviceMonitorService, MonitorState, MonitorUpdate, Outcome } from '../monitor-protocol';
import { takesRawInput } from '../session-status';
import { afterPrompt } from '../shell/prompt';
import { StyledText } from '../text/styled-text';
import { CommandHistory } from './command-history';
import { EMPTY_LINE, textOf } from './input-line';
import { LineDiscipline } from './line-discipline';
import { MAX_PASTE_LENGTH, remark, whyNotConnected } from './remark';
import { TerminalPainter, TerminalSurface } from './terminal-painter';

const MAX_WAITING_COMMANDS = 5000;
const NO_TEXT: StyledText = { text: '' };

export type ConsoleDevice = Pick<DeviceMonitorService, 'runCommand' | 'complete' | 'type' | 'interrupt'>;
export type ConsoleUpdate = Pick<MonitorUpdate, 'state' | 'lines' | 'missed' | 'unfinishedLine' | 'typedAhead' | 'company' | 'notices'>;

/** What the serial terminal shows and sends. */
export class SerialConsole {
    private readonly painter: TerminalPainter;
    private readonly input: LineDiscipline;
    private state: MonitorState = { phase: 'disconnected', pausedForTyping: false };
    private company = ALONE;
    private unfinishedLine = NO_TEXT;
    /** The first one is running. */
    private commands: string[] = [];
    /** A command stays on the bottom line until it comes back as a finished one. */
    private unechoed?: string;

    /** The device's versions would lose their effect on the way, or list the polls. */
    private readonly hostCommands = new Map<string, () => void>([
        ['clear', () => this.painter.clear()],
        ['history', () => this.paint([this.withPrompt('history'), ...this.history.entries.map(text => ({ text }))])]
    ]);

    constructor(
        surface: TerminalSurface,
        private readonly device: ConsoleDevice,
        private readonly history: CommandHistory,
        private readonly setTyping: (typing: boolean) => void
    ) {
        this.painter = new TerminalPainter(surface);
        this.input = new LineDiscipline(history, {
            submit: command => this.submit(command),
            complete: async text => await this.report(device.complete(text)) ?? text,
            warn: message => this.paint([remark(message)]),
            onDidChange: () => this.paint()
        });
    }

    show({ state, lines, missed, unfinishedLine, typedAhead, company, notices }: ConsoleUpdate): void {
        const skipped = missed > 0 ? [remark(`${missed} lines came too fast to show.`)] : [];
        this.state = state;
        this.company = company;
        this.unfinishedLine = unfinishedLine;
        this.unechoed = lines.some(line => line.kind === 'typing') ? undefined : this.unechoed;
        this.input.line = { ...this.input.line, before: this.input.line.before + typedAhead };
        this.paint([...skipped, ...lines, ...notices.map(remark)]);
    }

    /** Takes a keystroke or a paste. */
    type(data: string): void {
        if (data.length > MAX_PASTE_LENGTH || (this.commands.length > MAX_WAITING_COMMANDS && data !== '\x03')) {
            this.paint([remark(`Nothing was sent: a paste may have ${MAX_PASTE_LENGTH} characters, and ${MAX_WAITING_COMMANDS} ` +
                'commands may wait. Send it in parts.')]);
        } else if (data === '\x03') {
            this.interrupt();
        } else if (data === '\x0c') {
            this.painter.clear();
            this.paint();
        } else if (this.raw) {
            void this.report(this.device.type(data, '\r'));
        } else if (this.connected) {
            this.input.type(data);
        }
    }

    interrupt(): void {
        const dropped = this.raw || this.commands.length > 0 ? [] : [this.withPrompt(`${textOf(this.input.line)}^C`)];
        // To drop a half-typed line must not stop somebody else's command.
        const ownLineOnly = this.company.windows > 0 && dropped.length > 0 && textOf(this.input.line) !== '';
        this.commands.splice(1);
        this.input.reset();
        if (this.connected) {
            this.paint(dropped);
        }
        if (this.connected && !ownLineOnly) {
            void this.report(this.device.interrupt());
        }
    }

    private get connected(): boolean {
        return this.state.phase === 'connected';
    }

    private get raw(): boolean {
        return this.connected && takesRawInput(this.state.session!) && !this.company.runsCommand;
    }

    private submit(command: string): void {
        if (this.commands.push(command) === 1) {
            void this.runCommands();
        }
    }

    private async runCommands(): Promise<void> {
        while (this.commands.length > 0) {
            const [command] = this.commands;
            const onHost = this.hostCommands.get(command.trim());
            this.unechoed = onHost ? undefined : command;
            onHost?.();
            const failed = !onHost && await this.report(this.device.runCommand(command)) === undefined;
            const unsent = this.commands.splice(0, failed ? Infinity : 1).length - 1;
            this.unechoed = undefined;
            this.paint(unsent > 0 ? [remark(`The ${unsent} commands after it were not sent. Up recalls them.`)] : []);
        }
    }

    private async report<T>(request: Promise<Outcome<T>>): Promise<T | undefined> {
        const outcome = await request.catch(() => undefined);
        if (outcome?.problem && outcome.problem.kind !== 'cancelled') {
            this.paint([remark(outcome.problem.message)]);
        }
        return outcome && !outcome.problem ? outcome.value : undefined;
    }

    private paint(finished: readonly StyledText[] = []): void {
        const editing = this.connected && !this.raw && this.unechoed === undefined;
        this.painter.paint(finished, this.lead(), editing ? this.input.line : EMPTY_LINE);
        this.setTyping(this.connected && !this.raw && textOf(this.input.line) !== '');
    }

    private lead(): StyledText {
        const absence = whyNotConnected(this.state);
        if (absence) {
            return remark(absence);
        }
        if (this.unechoed !== undefined) {
            return this.withPrompt(this.unechoed);
        }
        const outputContinues = this.unfinishedLine.text !== '' && textOf(this.input.line) === '';
        return this.raw || this.commands.length > 0 || outputContinues ? this.unfinishedLine : this.withPrompt('');
    }

    private withPrompt(command: string): StyledText {
        return afterPrompt(this.state.session?.prompt ?? NO_TEXT, command);
    }
}
