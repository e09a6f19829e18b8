import { Timeline } from '../timeline';
import { NEWLINE, RED, RESET, YELLOW } from './vt100';

const PLAIN = '\x1b[0m';
const COLORS = { err: RED, wrn: YELLOW, inf: PLAIN, dbg: PLAIN };
const CAPACITY = 20;

/** Deferred logging: messages wait here until the shell has time to print them, and the oldest make room for new ones. */
export class Logger {
    onDidLog: (() => void) | undefined;
    private readonly lines: string[] = [];
    private dropped: number = 0;

    constructor(private readonly timeline: Timeline) { }

    get hasMessages(): boolean {
        return this.lines.length > 0;
    }

    log(level: keyof typeof COLORS, module: string, message: string): void {
        this.printk(`[${timestamp(this.timeline.uptime)}] ${COLORS[level]}<${level}> ${module}: ${message}${PLAIN}`);
    }

    printk(line: string): void {
        if (this.lines.push(line) > CAPACITY) {
            this.lines.shift();
            this.dropped++;
        }
        this.onDidLog?.();
    }

    /** The next message as it goes on the wire, after the count of those lost before it. Empty when there is none. */
    take(): string {
        const notice = this.dropped > 0 ? `${RED}--- ${this.dropped} messages dropped ---${NEWLINE}${RESET}` : '';
        this.dropped = 0;
        const line = this.lines.shift();
        return line === undefined ? '' : notice + line + NEWLINE;
    }
}

function timestamp(uptime: number): string {
    const ms = Math.round(uptime);
    const pad = (value: number, width: number): string => String(Math.floor(value)).padStart(width, '0');
    return `${pad(ms / 3_600_000, 2)}:${pad(ms / 60_000 % 60, 2)}:${pad(ms / 1000 % 60, 2)}.${pad(ms % 1000, 3)},000`;
}
