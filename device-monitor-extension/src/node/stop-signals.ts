import { once } from 'node:events';

/** Resolves when the user or the system asks the process to end. From the call on, the first such signal no longer ends it. */
export const stopRequested = (): Promise<unknown> => Promise.race(['SIGINT', 'SIGTERM', 'SIGHUP'].map(signal => once(process, signal)));
