import { isFromLogger } from '../../common/log/log-line';
import { DeviceLine } from '../../common/shell/device-line';
import { ShellChannel } from './shell-channel';

export const CTRL_C = '\x03';
const FRESH_PROMPT_PATIENCE_MS = 250;
const TYPING_SETTLES_MS = 60;
const MAX_SETTLING_MS = 1000;
/** Two rows of a terminal. */
const REDRAW_BYTES = 160;

export interface TakenLine {
    readonly text: string;
    /** What the shell printed meanwhile, such as the candidates for a Tab. */
    readonly printed: readonly DeviceLine[];
}

/** The device's own command line. Whatever stands on it is taken back before the next job, so no poll or key lands on it. */
export class CommandLine {
    private printed?: DeviceLine[];
    private endedLines = 0;

    constructor(private readonly channel: ShellChannel) { }

    /** Types the keystrokes, reads what the command line then holds, and empties it. */
    async takeBack(keystrokes = ''): Promise<TakenLine> {
        const { stream, activity } = this.channel;
        const printed: DeviceLine[] = [];
        // Without keystrokes of ours, what the shell prints answers the user's, and is shown.
        this.printed = keystrokes === '' ? undefined : printed;
        stream.echo.typing = true;
        try {
            await this.channel.write(keystrokes);
            const echoed = (): boolean => this.channel.inputLine.length >= keystrokes.trimEnd().length;
            await activity.waitUntil(echoed, { ms: MAX_SETTLING_MS });
            await this.settle();
            this.printed = printed;
            const text = this.channel.inputLine;
            if (text !== '' || !stream.tail.prompted) {
                // An empty prompt alone proves nothing: after each log the shell draws the prompt first, and then the line.
                await this.sendCtrlC(() => this.endedLines);
            }
            if (this.channel.inputLine !== '') {
                // A shell built without meta keys ignores Ctrl+C.
                await this.channel.write('\b'.repeat(this.channel.inputLine.length));
                await activity.quiet(TYPING_SETTLES_MS, MAX_SETTLING_MS);
            }
            return { text, printed };
        } finally {
            this.printed = undefined;
            stream.echo.typing = false;
            stream.abandonCommand();
        }
    }

    /** Returns true for a line that `takeBack` caused, which must not be shown as it is. */
    intercept(line: DeviceLine): boolean {
        if (!this.printed || isFromLogger(line.text)) {
            return false;
        }
        if (line.kind === 'typing') {
            this.endedLines++;
        } else if (line.text !== '') {
            this.printed.push({ ...line, kind: 'typing' });
        }
        return true;
    }

    /** Waits for an empty prompt after `progress` has grown. */
    async sendCtrlC(progress = (): number => this.channel.activity.bytesReceived): Promise<void> {
        const { stream, activity } = this.channel;
        const before = progress();
        await this.channel.write(CTRL_C);
        const atFreshPrompt = (): boolean => progress() > before && stream.tail.prompted && this.channel.inputLine === '';
        await activity.waitUntil(atFreshPrompt, { ms: FRESH_PROMPT_PATIENCE_MS + this.channel.lineTimeMs(REDRAW_BYTES) });
    }

    /** Waits until the command line stands still. Logs may go on meanwhile, and the shell draws the line again after each. */
    private async settle(): Promise<void> {
        const { stream, activity } = this.channel;
        const ms = TYPING_SETTLES_MS + this.channel.lineTimeMs(REDRAW_BYTES);
        let longest = 0;
        const progress = (): number => (longest = Math.max(longest, this.channel.inputLine.length)) + (this.printed?.length ?? 0);
        await activity.waitUntil(() => false, { ms, progress, limitMs: MAX_SETTLING_MS });
        await activity.waitUntil(() => stream.tail.prompted && this.channel.inputLine.length >= longest, { ms });
    }
}
