import { DeviceError } from '@boardside/device-monitor-extension/lib/common/device-error';

export const EXIT_FAILED = 1;
export const EXIT_USAGE = 2;

export class UsageError extends Error { }

export function isUsageError(error: unknown): boolean {
    return error instanceof UsageError || (error instanceof DeviceError && error.kind === 'bad-request');
}
