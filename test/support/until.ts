import { setTimeout } from 'node:timers/promises';

/** Tries again until the check returns something truthy without throwing. After the deadline, its last failure is the test's. */
export async function until<T>(check: () => T | Promise<T>, timeoutMs = 30_000, longestPauseMs = 100): Promise<NonNullable<T>> {
    const start = Date.now();
    for (;;) {
        try {
            const result = await check();
            if (result) {
                return result;
            }
            throw new Error(`This never held: ${check}`);
        } catch (error) {
            if (Date.now() - start > timeoutMs) {
                throw error;
            }
        }
        // Less often as the wait grows, since asking takes CPU time from whatever is awaited.
        await setTimeout(Math.min(longestPauseMs, 10 + (Date.now() - start) / 20));
    }
}

/** The same for a check that asserts. */
export const eventually = (assertion: () => unknown) => until(async () => [await assertion()]);
