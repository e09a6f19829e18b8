const FREE_FAILURES = 3;
const FIRST_PENALTY_MS = 500;
const MAX_PENALTY_MS = 5000;
/** Bounds the guesses of somebody who has many addresses. */
const SHARED_PENALTY_MS = 50;
const FORGET_AFTER_MS = 10 * 60_000;
export const MAX_WAIT_MS = 15_000;

/** Slows guessing by making answers wait, so that a user who shares an address with a guesser still gets in. */
export class GuessLimiter {
    private readonly clients = new Map<string, { failures: number; nextAt: number }>();
    private sharedNextAt = 0;

    constructor(private readonly now = (): number => performance.now()) { }

    /** How long the answer to an attempt must wait, be it right or wrong. Past `MAX_WAIT_MS`, refuse it unread. */
    waitMs(client: string): number {
        return Math.max(0, (this.clients.get(client)?.nextAt ?? 0) - this.now(), this.sharedNextAt - this.now());
    }

    noteFailure(client: string): void {
        const now = this.now();
        for (const [other, { nextAt }] of this.clients) {
            if (now - nextAt > FORGET_AFTER_MS) {
                this.clients.delete(other);
            }
        }
        const { failures = 0, nextAt = 0 } = this.clients.get(client) ?? {};
        const penaltyMs = failures < FREE_FAILURES ? 0 : Math.min(FIRST_PENALTY_MS * 2 ** (failures - FREE_FAILURES), MAX_PENALTY_MS);
        this.clients.set(client, { failures: failures + 1, nextAt: Math.max(now, nextAt) + penaltyMs });
        this.sharedNextAt = Math.max(now, this.sharedNextAt) + SHARED_PENALTY_MS;
    }
}
