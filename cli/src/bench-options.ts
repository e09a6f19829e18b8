import { dirname, resolve } from 'node:path';
import { OwnBench } from '@boardside/agent-extension/lib/node/own-bench';
import { workspaceFolderOf } from '@boardside/debug-extension/lib/node/launch/launch-file';
import { OwnLink } from '@boardside/debug-extension/lib/node/link/own-link';
import { Reporter } from '@boardside/debug-extension/lib/node/reporter';
import { toProfile } from '@boardside/device-monitor-extension/lib/common/line-settings';
import { UsageError } from './failure';
import { LaunchOptions, readLaunch } from './launch-options';
import { DeviceOptions } from './session';

export interface BenchOptions extends Partial<LaunchOptions>, Partial<DeviceOptions> {
    readonly elf?: string;
}

/** Resolves to a function that makes a new bench each time, or to nothing if the options name no device and no launch. */
export async function readBench(options: BenchOptions, reporter: Reporter): Promise<(() => OwnBench) | undefined> {
    const { device, launch: path, name, elf, dumpCommand = '', keyCommand = '' } = options;
    if (name !== undefined && path === undefined) {
        throw new UsageError('--name picks a configuration of a launch.json. Give that file with --launch.');
    }
    const chosen = path === undefined ? undefined : await readLaunch({ launch: path, name });
    return device === undefined && !chosen ? undefined : () => new OwnBench({
        folder: path === undefined ? process.cwd() : workspaceFolderOf(dirname(path)),
        device,
        elf: elf && resolve(elf),
        profile: toProfile(options, options.baud),
        dialect: { dumpCommand, keyCommand },
        target: chosen && { launch: chosen.launch, link: new OwnLink(chosen.launch, chosen.settings, reporter) }
    });
}
