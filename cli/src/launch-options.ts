import { GdbSettings, Launch } from '@boardside/debug-extension/lib/common/launch/launch';
import { ChoiceError, readLaunchFile } from '@boardside/debug-extension/lib/node/launch/launch-file';
import { loadLaunch } from '@boardside/debug-extension/lib/node/launch/load-launch';
import { cannot } from '@boardside/device-monitor-extension/lib/node/system-errors';
import { UsageError } from './failure';
import { TERMINAL_REPORTER } from './terminal-reporter';

export interface LaunchOptions {
    readonly launch: string;
    readonly name?: string;
}

export async function readLaunch({ launch: path, name }: LaunchOptions): Promise<{ launch: Launch; settings: GdbSettings }> {
    const { entry, folder, settings } = await readLaunchFile(path, name).catch(error => {
        throw error instanceof ChoiceError ? new UsageError(error.message) : error.code ? cannot(`read ${path}`, error) : error;
    });
    return { launch: loadLaunch(entry, folder, TERMINAL_REPORTER), settings };
}
