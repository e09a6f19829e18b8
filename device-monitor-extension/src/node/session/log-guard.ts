import { reportsDroppedMessages } from '../../common/log/log-line';
import { ShellChannel } from './shell-channel';

/** Waiting logs follow the prompt at once, so a gap of this share of a poll is enough to see that there are none. */
const GAP_SHARE_OF_POLL = 0.012;
const LOGS_ARE_RECENT_MS = 2000;
const GAP_SHARE_AFTER_RECENT_LOGS = 0.04;
/** Used where the shell is in mid-line, or is known to mark the end of its logs and has not done so yet. */
const GAP_WHEN_MORE_IS_DUE_MS = 40;
/** So few logs can wait for one more frame, in any shell's buffer. */
const FEW_LOGS = 4;
/** A line that is never quiet still gets a poll this often. */
const MAX_DRAIN_MS = 2000;
const FIRST_BACK_OFF_MS = 250;
const MAX_BACK_OFF_MS = 8000;
const CALM_BEFORE_SPEEDING_UP_MS = 10_000;

/** A shell prints its logs only between commands. This tells the poll when it may go on without costing any. */
export class LogGuard {
    private readonly logTimes: number[] = [];
    private logCount = 0;
    private marksEndOfLogs = false;
    private backOff = 0;
    private backOffChangedAt = -Infinity;
    private polledSinceLoss = false;
    private loggedSincePoll = false;

    constructor(private readonly channel: ShellChannel) { }

    /** The extra pause after each poll, which grows while the device reports lost messages. */
    get backOffMs(): number {
        return this.backOff;
    }

    get logsAreFew(): boolean {
        return this.backOff === 0 && this.recentLogs < FEW_LOGS;
    }

    private get recentLogs(): number {
        return this.logTimes.filter(time => performance.now() - time < LOGS_ARE_RECENT_MS).length;
    }

    noteLog(text: string): void {
        this.loggedSincePoll = true;
        this.logTimes[this.logCount++ % FEW_LOGS] = this.channel.activity.lastByteAt;
        if (this.polledSinceLoss && reportsDroppedMessages(text)) {
            this.polledSinceLoss = false;
            this.setBackOff(Math.min(Math.max(this.backOff * 2, FIRST_BACK_OFF_MS), MAX_BACK_OFF_MS));
        }
    }

    notePoll(): void {
        this.polledSinceLoss = true;
        this.loggedSincePoll = false;
        if (this.backOff > 0 && performance.now() - this.backOffChangedAt > CALM_BEFORE_SPEEDING_UP_MS + this.backOff) {
            this.setBackOff(this.backOff > FIRST_BACK_OFF_MS ? this.backOff / 2 : 0);
        }
    }

    /** Waits until the shell has printed the logs that it holds. */
    async drained(pollDurationMs: number): Promise<void> {
        const { activity, stream } = this.channel;
        const giveUpAt = performance.now() + MAX_DRAIN_MS;
        for (;;) {
            const now = performance.now();
            if (stream.tail.redrawn) {
                this.marksEndOfLogs = true;
                return;
            }
            const remaining = activity.lastByteAt + this.requiredGapMs(pollDurationMs) - now;
            if (remaining < 0.5 || now > giveUpAt) {
                return;
            }
            const received = activity.bytesReceived;
            await activity.waitUntil(() => activity.bytesReceived > received, { ms: remaining });
        }
    }

    private requiredGapMs(pollDurationMs: number): number {
        const { prompt, tail } = this.channel.stream;
        if ((prompt.seen && !tail.prompted) || (this.marksEndOfLogs && this.loggedSincePoll)) {
            return GAP_WHEN_MORE_IS_DUE_MS;
        }
        return pollDurationMs * (this.recentLogs > 0 ? GAP_SHARE_AFTER_RECENT_LOGS : GAP_SHARE_OF_POLL);
    }

    private setBackOff(ms: number): void {
        this.backOff = ms;
        this.backOffChangedAt = performance.now();
    }
}
