import { DeviceError } from '../../common/device-error';
import { CommandQueue } from './command-queue';
import { LineActivity } from './line-activity';
import { LogGuard } from './log-guard';

const MAX_TIMER_MS = 2 ** 31 - 1;

export interface PollTarget {
    /** The least time from one poll to the next that the device's state asks for, or undefined to send none. */
    minimumIntervalMs(): number | undefined;
    poll(): Promise<unknown>;
}

/** Asks for the screen at an interval, with one request in flight, and never ahead of a key or a command. */
export class ScreenPoller {
    private intervalMs?: number;
    private keyPressed = false;
    /** The frame after a key may go ahead of a few logs, but not twice in a row. */
    private skippedDrain = false;
    private lastStart = -Infinity;
    private lastEnd = -Infinity;

    constructor(
        private readonly target: PollTarget,
        private readonly queue: CommandQueue,
        private readonly activity: LineActivity,
        private readonly logGuard: LogGuard
    ) { }

    /** Undefined stops the poll. */
    setInterval(ms: number | undefined): void {
        this.intervalMs = ms;
        this.activity.recheck();
    }

    /** A key deserves a frame at once, even while the poll is paused. */
    pollAtOnce(): void {
        this.keyPressed = true;
        this.activity.recheck();
    }

    /** Runs until the link ends. */
    async run(): Promise<void> {
        try {
            for (;;) {
                await this.whenDue();
                await this.queue.whenIdle();
                this.skippedDrain = this.keyPressed && this.logGuard.logsAreFew && !this.skippedDrain;
                if (!this.skippedDrain) {
                    await this.logGuard.drained(this.lastEnd - this.lastStart || 0);
                }
                if (this.queue.idle && this.dueAt() <= performance.now() + 1) {
                    await this.queue.run('poll', () => this.poll());
                }
            }
        } catch (error) {
            if (!(error instanceof DeviceError)) {
                throw error;
            }
        }
    }

    private async poll(): Promise<void> {
        const now = performance.now();
        // Counting from when the poll was due keeps the lateness of timers from adding up.
        const scheduled = this.dueAt();
        this.keyPressed = false;
        this.logGuard.notePoll();
        await this.target.poll();
        this.lastStart = now - scheduled < 2 ? scheduled : now;
        this.lastEnd = performance.now();
    }

    private dueAt(): number {
        const minimum = this.target.minimumIntervalMs();
        if (minimum !== undefined && this.keyPressed) {
            return -Infinity;
        }
        return minimum === undefined || this.intervalMs === undefined
            ? Infinity
            : Math.max(this.lastStart + Math.max(this.intervalMs, minimum), this.lastEnd + this.logGuard.backOffMs);
    }

    private async whenDue(): Promise<void> {
        for (let due = this.dueAt(); due > performance.now() + 1; due = this.dueAt()) {
            const ms = due === Infinity ? Infinity : Math.min(due - performance.now(), MAX_TIMER_MS);
            await this.activity.waitUntil(() => this.dueAt() !== due, { ms });
        }
        this.activity.throwIfEnded();
    }
}
