import { callIde } from '@boardside/agent-extension/lib/node/bridge/call-ide';
import { OwnBench } from '@boardside/agent-extension/lib/node/own-bench';
import { serveStandardStreams } from '@boardside/agent-extension/lib/node/server/mcp-server';
import { runTool } from '@boardside/agent-extension/lib/node/server/run-tool';
import { OwnLink } from '@boardside/debug-extension/lib/node/link/own-link';
import { workspaceFolderOf } from '@boardside/debug-extension/lib/node/launch/launch-file';
import { toProfile } from '@boardside/device-monitor-extension/lib/common/line-settings';
import { dirname } from 'node:path';
import { UsageError } from '../failure';
import { LaunchOptions, readLaunch } from '../launch-options';
import { DeviceOptions } from '../session';
import { TERMINAL_REPORTER } from '../terminal-reporter';

interface McpOptions extends Partial<LaunchOptions>, Partial<DeviceOptions> {
    readonly readOnly?: boolean;
}

export async function mcp(options: McpOptions): Promise<void> {
    const { device, launch: path, name, readOnly = false, dumpCommand = '', keyCommand = '' } = options;
    if (name !== undefined && path === undefined) {
        throw new UsageError('--name picks a configuration of a launch.json. Give that file with --launch.');
    }
    if (device === undefined && path === undefined) {
        return serveStandardStreams(callIde, readOnly);
    }
    const chosen = path === undefined ? undefined : await readLaunch({ launch: path, name });
    const bench = new OwnBench({
        folder: path === undefined ? process.cwd() : workspaceFolderOf(dirname(path)),
        device,
        profile: toProfile(options, options.baud),
        dialect: { dumpCommand, keyCommand },
        target: chosen && { launch: chosen.launch, link: new OwnLink(chosen.launch, chosen.settings, TERMINAL_REPORTER) }
    });
    // Programming can take longer than a client waits for its greeting.
    const opened = bench.open();
    const served = serveStandardStreams(call => opened.then(() => runTool(bench, call)), readOnly);
    try {
        await Promise.race([served, opened.then(() => served)]);
    } finally {
        process.stdin.destroy();
        await bench.close();
    }
}
