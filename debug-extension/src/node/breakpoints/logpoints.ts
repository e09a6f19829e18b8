import { parseLogMessage } from '../../common/gdb/log-message';
import { quote } from '../../common/gdb/mi-record';
import { Target } from '../target/target';

const [START, NEXT, END] = ['\x02', '\x01', '\x03'];
const MAX_LINE = 2 ** 16;

const echo = (text: string): string => `echo ${text.replace(/[\x01-\x03]/g, marker => `\\00${marker.charCodeAt(0)}`)}`;

/** GDB prints a logpoint's values by itself and goes on, so it ends no step. They come between markers, which no value can hold. */
export class Logpoints {
    private readonly texts = new Map<string, string[]>();
    private line?: string;

    constructor(private readonly target: Target) {
        target.gdb.on('console', text => this.take(text));
    }

    /** `gdbNumber` is a `dprintf`. */
    async define(gdbNumber: string, message: string): Promise<void> {
        const { texts, expressions } = parseLogMessage(message);
        this.texts.set(gdbNumber, texts);
        // With `-c`, a bad expression prints its error and does not stop the target.
        const values = expressions.flatMap(expression => [echo(NEXT), `frame apply level 0 -q -c output ${expression}`]);
        await this.target.gdb.command(
            `-break-commands ${gdbNumber} ${[echo(START + gdbNumber), ...values, echo(END)].map(quote).join(' ')}`
        );
    }

    private take(text: string): void {
        this.line = text.startsWith(START) ? text.slice(1) : this.line && (this.line + text).slice(-MAX_LINE);
        if (this.line?.endsWith(END)) {
            const [gdbNumber, ...values] = this.line.slice(0, -1).split(NEXT);
            const shown = (value = ''): string => value.endsWith('\n') ? `<${value.trim()}>` : value;
            this.line = undefined;
            this.target.reporter.print(`${this.texts.get(gdbNumber)?.map((part, index) => part + shown(values[index])).join('') ?? ''}\n`);
        }
    }
}
