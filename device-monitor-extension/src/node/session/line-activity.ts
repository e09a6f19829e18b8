import { DeviceError } from '../../common/device-error';

export interface Patience {
    /** How long to wait without progress. */
    readonly ms: number;
    /** A change in this value is progress. Without it, nothing is. */
    readonly progress?: () => unknown;
    /** How long to wait in all. */
    readonly limitMs?: number;
}

/** Lets a job wait on what arrives from the device. Every wait fails at once when the link ends. */
export class LineActivity {
    bytesReceived = 0;
    lastByteAt = -Infinity;
    /** While the target is halted, no wait runs out of patience. */
    frozen = false;
    private ended?: DeviceError;
    private readonly checks = new Set<() => void>();

    noteBytes(count: number): void {
        this.bytesReceived += count;
        this.recheck();
    }

    recheck(): void {
        this.checks.forEach(check => check());
    }

    end(reason: DeviceError): void {
        this.ended ??= reason;
        this.recheck();
    }

    throwIfEnded(): void {
        if (this.ended) {
            throw this.ended;
        }
    }

    /** Resolves to true as soon as the condition holds, and to false when patience runs out. */
    waitUntil(condition: () => boolean, { ms, progress, limitMs = Infinity }: Patience): Promise<boolean> {
        const giveUpAt = performance.now() + limitMs;
        let mark = progress?.();
        return new Promise((resolve, reject) => {
            const finish = (outcome: () => void): void => {
                clearTimeout(timer);
                this.checks.delete(check);
                outcome();
            };
            const madeProgress = (): boolean => mark !== (mark = progress?.()) && performance.now() < giveUpAt;
            let wasFrozen = false;
            let timedOut = false;
            const check = (): void => {
                if (condition()) {
                    finish(() => resolve(true));
                } else if (this.ended) {
                    finish(() => reject(this.ended));
                } else if (madeProgress() || wasFrozen !== this.frozen) {
                    [timedOut, wasFrozen] = [false, this.frozen];
                    timer?.refresh();
                }
            };
            // After a stall of this process, timers fire before the bytes that arrived meanwhile have been read.
            const onTimeout = (): void => {
                timedOut = true;
                setImmediate(() => timedOut && !this.frozen && finish(() => resolve(false)));
            };
            const timer = Number.isFinite(ms) ? setTimeout(onTimeout, ms) : undefined;
            this.checks.add(check);
            check();
        });
    }

    /** Waits until nothing has arrived for a while. */
    async quiet(ms: number, limitMs: number): Promise<void> {
        await this.waitUntil(() => false, { ms, limitMs, progress: () => this.bytesReceived });
    }
}
