import { ReceivedFrame } from '../monitor-protocol';
import { Frame } from './frame';

const RATE_WINDOW_MS = 3000;
const STALE_MARGIN_MS = 1000;
/** A hex digit is ten bits on the wire, and the keywords and line ends add about a tenth. */
const BITS_PER_DIGIT = 11;

/** The newest frame, and what the arrival times say about it. Times are in milliseconds. */
export class FrameHistory {
    latest?: Frame;
    private latestTime = 0;
    private arrivals: { at: number; count: number }[] = [];

    /** `localTime` is when it was received, on the clock that `now` is read from. */
    add({ frame, receivedAt: at, count }: ReceivedFrame, localTime: number): void {
        const earlier = this.arrivals.filter(arrival => arrival.count < count);
        const recent = earlier.filter(arrival => at - arrival.at <= RATE_WINDOW_MS);
        this.latest = frame;
        this.latestTime = localTime;
        this.arrivals = [...recent.length > 0 ? recent : earlier.slice(-1), { at, count }];
    }

    clear(): void {
        this.latest = undefined;
        this.arrivals = [];
    }

    ageMs(now: number): number {
        return now - this.latestTime;
    }

    get framesPerSecond(): number {
        const [first, last] = [this.arrivals[0], this.arrivals.at(-1)];
        return last && last.at > first.at ? (last.count - first.count) * 1000 / (last.at - first.at) : 0;
    }

    /** Whether a newer frame is well overdue, given how often one is asked for and how long the line takes to carry it. */
    isStale(now: number, pollIntervalMs: number, baudRate: number): boolean {
        const lineTimeMs = (this.latest?.hex.length ?? 0) * BITS_PER_DIGIT * 1000 / baudRate;
        return this.ageMs(now) > Math.max(pollIntervalMs, lineTimeMs) + lineTimeMs + STALE_MARGIN_MS;
    }
}
