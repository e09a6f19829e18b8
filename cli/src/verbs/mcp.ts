import { callIde } from '@boardside/agent-extension/lib/node/bridge/call-ide';
import { serveStandardStreams } from '@boardside/agent-extension/lib/node/server/mcp-server';
import { runTool } from '@boardside/agent-extension/lib/node/server/run-tool';
import { BenchOptions, readBench } from '../bench-options';
import { TERMINAL_REPORTER } from '../terminal-reporter';

export async function mcp(options: BenchOptions & { readonly readOnly?: boolean }): Promise<void> {
    const { readOnly = false } = options;
    const bench = (await readBench(options, TERMINAL_REPORTER))?.();
    if (!bench) {
        return serveStandardStreams(callIde, readOnly);
    }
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
