import { once } from 'node:events';

export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Resolves when the user or the system asks the process to end. From the call on, the first such signal no longer ends it. */
export const stopRequested = (): Promise<unknown> => Promise.race(STOP_SIGNALS.map(signal => once(process, signal)));
