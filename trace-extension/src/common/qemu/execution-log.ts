import { ExecutionSink } from '../etm/execution';
import { Program } from '../etm/program';

/** All that matters of a line comes before the name of the function, which can be of any length. */
const LINE_START = 128;
const [NEWLINE, SLASH, ZERO, COLON, LETTER_T, LETTER_R] = [...'\n/0:Tr'].map(letter => letter.charCodeAt(0));
const CPU_COLUMN = 'Trace '.length;

/** From here up are FNC_RETURN and EXC_RETURN, not code. */
const FIRST_MAGIC_ADDRESS = 0xfefffffe;

/** QEMU's own numbers, from `target/arm/cpu.h`. */
const PREFETCH_ABORT = 3;
/** Those that leave the last instruction complete: SVC, a failed fetch of the next, an interrupt, a return and semihosting. */
const AFTER_INSTRUCTION = [2, PREFETCH_ABORT, 5, 8, 16];

const NONE = -1;

/** Reads what QEMU logs with `-d exec,nochain,int` and one instruction in each block. It follows CPU 0. */
export class ExecutionLog {
    private readonly line = new Uint8Array(LINE_START);
    private lineLength = 0;
    /** QEMU logs an instruction before it runs it, so the last is given only once a later line shows that it did. */
    private current = NONE;
    private isGiven = true;
    /** An instruction that a flush gave too soon, and that is about to be logged again. */
    private early = NONE;
    /** The next instruction, where the log has told. */
    private expected = NONE;
    private hasStarted = false;
    /** QEMU's number of the exception that the lines are about, or `NONE` if it is another CPU's. */
    private cause = NONE;
    /** The address in the last line for an instruction, if that was another CPU's. */
    private foreign = NONE;

    /** For the lines that are not instructions, which are few. */
    private readonly notes: readonly [RegExp, (match: RegExpExecArray) => void][] = [
        [/^Stopped execution of TB chain before \S+ \[(\w+)\]/, match => this.stoppedBefore(parseInt(match[1], 16))],
        [/^cpu_io_recompile: rewound execution of TB to (\w+)/, match => this.stoppedBefore(parseInt(match[1], 16))],
        [/^Taking exception (\d+) \[.*\](?: on CPU (\d+))?/, match => this.raise(Number(match[2] ?? 0) === 0 ? Number(match[1]) : NONE)],
        [/^Loaded reset SP/, () => this.reset()]
    ];

    /** These go on from "Taking exception", and do not name the CPU again. */
    private readonly details: typeof this.notes = [
        [/^\.\.\.taking pending \w+ exception (\d+)/, match => this.enter(Number(match[1]))],
        [/^\.\.\.loaded new PC (\w+)/, match => this.expected = (parseInt(match[1], 16) & ~1) >>> 0],
        [/^Exception return: /, () => this.leave()],
        [/^\.\.\.at fault address (\w+)/, match => this.faultedAt(parseInt(match[1], 16))],
        [/^\.\.\.really an SG instruction at (\w+)/, match => this.begin(parseInt(match[1], 16))]
    ];

    constructor(private readonly program: Program, private readonly sink: ExecutionSink) { }

    push(bytes: Uint8Array): void {
        let start = 0;
        for (let end = bytes.indexOf(NEWLINE); end >= 0; end = bytes.indexOf(NEWLINE, start)) {
            if (this.lineLength > 0) {
                this.keep(bytes.subarray(start, end));
                this.readLine(this.line, 0, this.lineLength);
                this.lineLength = 0;
            } else {
                this.readLine(bytes, start, Math.min(end, start + LINE_START));
            }
            start = end + 1;
        }
        this.keep(bytes.subarray(start));
    }

    /** For when QEMU has stopped or sleeps: gives the last instruction. */
    flush(): void {
        if (!this.isGiven) {
            this.isGiven = true;
            this.sink.instruction(this.current);
        }
    }

    private keep(part: Uint8Array): void {
        const kept = part.subarray(0, LINE_START - this.lineLength);
        this.line.set(kept, this.lineLength);
        this.lineLength += kept.length;
    }

    private readLine(bytes: Uint8Array, start: number, end: number): void {
        if (end - start > CPU_COLUMN + 1 && bytes[start] === LETTER_T && bytes[start + 1] === LETTER_R) {
            const address = loggedAddress(bytes, start + CPU_COLUMN, end);
            const isOwn = bytes[start + CPU_COLUMN] === ZERO && bytes[start + CPU_COLUMN + 1] === COLON;
            this.foreign = isOwn ? NONE : address;
            if (isOwn && address !== NONE && address < FIRST_MAGIC_ADDRESS) {
                this.begin(address);
            }
            return;
        }
        const text = String.fromCharCode(...bytes.subarray(start, end));
        for (const [pattern, take] of this.cause === NONE ? this.notes : [...this.notes, ...this.details]) {
            const match = pattern.exec(text);
            if (match) {
                return take(match);
            }
        }
    }

    private begin(address: number): void {
        const follows = this.expected === NONE ? this.program.canFollow(this.current, address) : address === this.expected;
        // An instruction that hits a watchpoint is started again without a word.
        if (!follows && address === this.current) {
            return;
        }
        this.flush();
        if (!follows) {
            this.sink.gap();
        }
        this.current = address;
        this.isGiven = address === this.early;
        this.expected = this.early = NONE;
        this.hasStarted = true;
    }

    private stoppedBefore(address: number): void {
        if (address === this.current && address !== this.foreign) {
            this.retract();
        }
    }

    private retract(): void {
        if (this.current !== NONE) {
            this.early = this.isGiven ? this.current : NONE;
            this.expected = this.current;
            this.current = NONE;
            this.isGiven = true;
        }
    }

    private raise(cause: number): void {
        this.cause = cause;
        if (cause !== NONE && !AFTER_INSTRUCTION.includes(cause)) {
            this.retract();
        }
    }

    private faultedAt(address: number): void {
        if (this.cause === PREFETCH_ABORT) {
            this.expected = address;
        }
    }

    private enter(number: number): void {
        const returnAddress = this.expected === NONE ? this.program.successorOf(this.current) : this.expected;
        this.forget();
        this.sink.exception(number, returnAddress);
    }

    private leave(): void {
        this.forget();
        this.sink.exceptionReturn();
    }

    private reset(): void {
        this.forget();
        if (this.hasStarted) {
            this.hasStarted = false;
            this.sink.gap();
        }
    }

    private forget(): void {
        this.flush();
        this.current = this.expected = this.early = NONE;
    }
}

/** The second field in the brackets. Their widths differ between versions of QEMU. */
function loggedAddress(bytes: Uint8Array, start: number, end: number): number {
    let at = start;
    while (at < end && bytes[at] !== SLASH) {
        at++;
    }
    let address = 0;
    for (at++; at < end; at++) {
        const digit = bytes[at];
        if (digit === SLASH) {
            return address >>> 0;
        }
        address = address << 4 | (digit & 0xf) + (digit >> 6) * 9;
    }
    return NONE;
}
