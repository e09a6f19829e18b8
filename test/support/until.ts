import { setTimeout } from 'node:timers/promises';

/** Tries again until the check returns something truthy without throwing. After the deadline, its last failure is the test's. */
export async function until<T>(check: () => T | Promise<T>, timeoutMs = 30_000): Promise<NonNullable<T>> {
    const deadline = Date.now() + timeoutMs;
    for (;;) {
        try {
            const result = await check();
            if (result) {
                return result;
            }
            throw new Error(`This never held: ${check}`);
        } catch (error) {
            if (Date.now() > deadline) {
                throw error;
            }
        }
        await setTimeout(10);
    }
}

/** The same for a check that asserts. */
export const eventually = (assertion: () => unknown) => until(async () => [await assertion()]);
