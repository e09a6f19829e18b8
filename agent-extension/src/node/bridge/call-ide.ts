import { Socket, connect } from 'node:net';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { CallToolResult } from '@modelcontextprotocol/sdk/types.js';
import { LOOPBACK } from '@boardside/debug-extension/lib/node/remote/loopback';
import { findConfigFolder } from '../config-folder';
import { IDENTITY, transportOver } from '../server/mcp-server';
import { ToolCall } from '../server/run-tool';
import { Refusal } from '../tools/status';
import { greetIde } from './handshake';
import { findIdes } from './ide-files';

/** The agent's own client decides how long to wait. */
const FOR_EVER_MS = 2 ** 31 - 1;

/** Each call finds its IDE anew, so IDEs may come and go while an agent works. */
export async function callIde({ name, args, signal, report }: ToolCall): Promise<CallToolResult> {
    const socket = await connectToIde();
    try {
        const client = new Client(IDENTITY);
        await client.connect(transportOver(socket, socket));
        const options = { signal, onprogress: report, timeout: FOR_EVER_MS };
        return await client.callTool({ name, arguments: args }, undefined, options) as CallToolResult;
    } catch (error) {
        throw socket.destroyed ? new Refusal('NO_IDE', 'The IDE has ended in the middle of the call. Start it again.') : error;
    } finally {
        socket.destroy();
    }
}

async function connectToIde(): Promise<Socket> {
    for (const { port, secret } of findIdes(findConfigFolder(), process.cwd())) {
        const socket = connect(port, LOOPBACK);
        if (await greetIde(socket, secret)) {
            return socket;
        }
        socket.destroy();
    }
    throw new Refusal('NO_IDE');
}
