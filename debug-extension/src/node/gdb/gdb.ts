import { EventEmitter } from 'node:events';
import { MiRecord, MiTuple, parseMiRecord, quote } from '../../common/gdb/mi-record';
import { ChildProgram } from '../launch/child-program';

const MAX_CAPTURE = 2 ** 20;

interface Pending {
    readonly token: number;
    /** What the command has printed, where it is wanted. */
    output?: string;
    log: string;
    resolve(answer: { results: MiTuple; output: string }): void;
    reject(error: Error): void;
}

/** GDB refused a command. */
export class GdbError extends Error {
    constructor(message: string, readonly output = '') {
        super(message);
    }
}

interface GdbEvents {
    /** News that answers no command, by its name: `stopped`, `download`, `breakpoint-deleted`. */
    record: [name: string, results: MiTuple];
    /** What GDB's console prints unasked. */
    console: [text: string];
    /** The target's own text, and GDB's warnings while it runs. */
    output: [text: string];
    trace: [line: string];
}

/** A GDB process. Commands may be sent without waiting for earlier ones, and are carried out in order. */
export class Gdb extends EventEmitter<GdbEvents> {
    readonly program: ChildProgram;
    private readonly pending: Pending[] = [];
    private unfinishedLine = '';
    private tokens = 0;
    private end?: Error;

    constructor(path: string, args: readonly string[], cwd: string) {
        super();
        // No symbol server knows firmware, and asking one can take long.
        this.program = new ChildProgram(path, ['--interpreter=mi2', '--quiet', ...args], cwd, { DEBUGINFOD_URLS: '' });
        const { stdout, stderr } = this.program.child;
        stdout.setEncoding('latin1').on('data', (chunk: string) => this.read(chunk));
        stderr.setEncoding('utf8').on('data', (text: string) => this.program.remember(text));
        void this.program.ended.then(message => this.fail(new Error(message)));
    }

    async command<T = object>(text: string): Promise<T> {
        return (await this.send(text)).results as T;
    }

    /** Runs a command as a user would type it, and resolves to what it printed. `place` is a thread and a frame, as options. */
    async console(text: string, place = ''): Promise<string> {
        return (await this.send(`-interpreter-exec ${place} console ${quote(text)}`, '')).output;
    }

    async evaluate(expression: string, place = ''): Promise<string> {
        return (await this.command<{ value: string }>(`-data-evaluate-expression ${place} ${quote(expression)}`)).value;
    }

    /** Nothing where GDB cannot evaluate it. */
    async numberOf(expression: string, place = ''): Promise<number | undefined> {
        const value = Number(await this.evaluate(`(unsigned long long)(${expression})`, place).catch(unlessRefused));
        return Number.isNaN(value) ? undefined : value;
    }

    /** Ends every command, now and later, with this error. */
    fail(error: Error): void {
        this.end ??= error;
        this.pending.splice(0).forEach(command => command.reject(this.end!));
    }

    private send(text: string, output?: string): Promise<{ results: MiTuple; output: string }> {
        return new Promise((resolve, reject) => {
            if (this.end) {
                return reject(this.end);
            }
            const token = ++this.tokens;
            this.pending.push({ token, output, log: '', resolve, reject });
            this.emit('trace', `${token}${text}`);
            const { stdin } = this.program.child;
            // Commands that follow at once then wake GDB only once.
            stdin.cork();
            stdin.write(`${token}${text}\n`);
            setImmediate(() => stdin.uncork());
        });
    }

    private read(chunk: string): void {
        const lines = chunk.split('\n');
        lines[0] = this.unfinishedLine + lines[0];
        this.unfinishedLine = lines.pop()!;
        for (const line of lines) {
            const record = parseMiRecord(line.endsWith('\r') ? line.slice(0, -1) : line);
            if (record && !this.end) {
                this.emit('trace', line);
                this.take(record);
            }
        }
    }

    private take(record: MiRecord): void {
        const command = this.pending.at(0);
        if ('text' in record) {
            this.takeText(record.kind, record.text, command);
        } else if (record.kind !== '^') {
            this.emit('record', record.name, record.results);
        } else if (command && command.token === record.token) {
            this.pending.shift();
            const output = command.output ?? '';
            if (record.name === 'running') {
                this.emit('record', record.name, record.results);
            }
            if (record.name === 'error') {
                command.reject(new GdbError(explain(String(record.results.msg), command.log), output));
            } else {
                command.resolve({ results: record.results, output });
            }
        } else if (record.name === 'error') {
            // A command that was reported as running has failed after all.
            this.emit('record', 'aborted', record.results);
        }
    }

    private takeText(kind: '~' | '@' | '&', text: string, command?: Pending): void {
        if (kind === '&' && command) {
            command.log = (command.log + text).slice(0, MAX_CAPTURE);
        } else if (command?.output === undefined) {
            this.emit(kind === '~' ? 'console' : 'output', text);
        } else if (command.output.length < MAX_CAPTURE) {
            command.output += command.output.length + text.length < MAX_CAPTURE ? text : `${text}\n(The rest is left out.)\n`;
        }
    }
}

/** For `catch`: GDB's refusal gives nothing, while the loss of GDB or of the target stays an error. */
export function unlessRefused(error: unknown): undefined {
    if (!(error instanceof GdbError)) {
        throw error;
    }
    return undefined;
}

/** When a breakpoint cannot be inserted, only the log says why. */
function explain(message: string, log: string): string {
    return (/^(Command aborted\.)?\s*$/.test(message) ? log.replace(/^Warning:|Command aborted\./g, '') : message).trim();
}
