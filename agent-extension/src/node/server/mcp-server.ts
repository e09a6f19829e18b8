import { once } from 'node:events';
import { Readable, Writable } from 'node:stream';
import { Server } from '@modelcontextprotocol/sdk/server/index.js';
import { StdioServerTransport } from '@modelcontextprotocol/sdk/server/stdio.js';
import { Transport } from '@modelcontextprotocol/sdk/shared/transport.js';
import { CallToolRequestSchema, CallToolResult, ListToolsRequestSchema } from '@modelcontextprotocol/sdk/types.js';
import { stopRequested } from '@boardside/device-monitor-extension/lib/node/stop-signals';
import { Refusal, answerFor } from '../tools/status';
import { describeTool } from '../tools/tool';
import { INSTRUCTIONS, TOOLS } from '../tools/tools';
import { ToolCall, findTool, toResult } from './run-tool';

export const IDENTITY = { name: 'boardside', version: '0.1.0' };

type Caller = (call: ToolCall) => Promise<CallToolResult>;

/** The SDK's framing for standard streams suits any pair of streams, and either side, but does not notice their end. */
export function transportOver(input: Readable, output: Writable): Transport {
    const transport = new StdioServerTransport(input, output);
    input.once('close', () => void transport.close());
    return transport;
}

/** Resolves when the client has gone, which cancels its calls. The SDK's higher-level server would refuse arguments with no status. */
export async function serveMcp(input: Readable, output: Writable, caller: Caller, readOnly: boolean): Promise<void> {
    const server = new Server(IDENTITY, { capabilities: { tools: {} }, instructions: INSTRUCTIONS });
    server.setRequestHandler(ListToolsRequestSchema, () =>
        ({ tools: TOOLS.filter(({ changesTarget }) => !(readOnly && changesTarget)).map(describeTool) }));
    server.setRequestHandler(CallToolRequestSchema, async ({ params: { name, arguments: args = {}, _meta } }, extra) => {
        const progressToken = _meta?.progressToken;
        const report: ToolCall['report'] = progress => void (progressToken !== undefined &&
            extra.sendNotification({ method: 'notifications/progress', params: { ...progress, progressToken } }).catch(() => undefined));
        try {
            if (readOnly && findTool(name).changesTarget) {
                throw new Refusal('CHANGES_DISABLED');
            }
            return await caller({ name, args, signal: extra.signal, report });
        } catch (error) {
            return toResult(answerFor(error));
        }
    });
    const closed = new Promise<void>(resolve => server.onclose = resolve);
    await server.connect(transportOver(input, output));
    await closed;
}

/** Until the input ends, or a signal comes. */
export function serveStandardStreams(caller: Caller, readOnly: boolean): Promise<void> {
    const ends = [once(process.stdin, 'end'), stopRequested()];
    void Promise.race(ends).catch(() => undefined).then(() => process.stdin.destroy());
    return serveMcp(process.stdin, process.stdout, caller, readOnly);
}
