import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport, StdioServerParameters } from '@modelcontextprotocol/sdk/client/stdio.js';
import { RequestOptions } from '@modelcontextprotocol/sdk/shared/protocol.js';
import { BOARDSIDE } from '../support/cli';

export function writeJson(path: string, value: object) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, JSON.stringify(value));
    return path;
}

export const launchOf = (executable: string, more: object = {}) => ({
    configurations: [
        {
            name: 'QEMU',
            type: 'boardside',
            request: 'launch',
            executable,
            servertype: 'qemu',
            machine: 'mps2-an385',
            monitor: 'uart',
            ...more
        }
    ]
});

/** With a config folder of its own, it knows of no IDE but the test's. */
export const mcpCommand = (configFolder: string, ...flags: string[]) =>
    ({ command: process.execPath, args: [BOARDSIDE, 'mcp', ...flags], env: { THEIA_CONFIG_DIR: configFolder } });

/** The SDK's own client. */
export async function startAgent(server: StdioServerParameters) {
    const client = new Client({ name: 'test', version: '1' });
    await client.connect(new StdioClientTransport({ stderr: 'ignore', ...server }));
    const call = async (name: string, args: Record<string, unknown> = {}, options?: RequestOptions) => {
        const { content: [{ text }, image], isError } = await client.callTool({ name, arguments: args }, undefined, options) as never as
            { content: [{ text: string }, { data: string }?]; isError: boolean };
        const answer = JSON.parse(text);
        assert.equal(isError, answer.status !== 'OK');
        return { ...answer, png: image && Buffer.from(image.data, 'base64') };
    };
    return {
        client,
        call,
        status: async (...args: Parameters<typeof call>) => (await call(...args)).status,
        async ok(...args: Parameters<typeof call>) {
            const answer = await call(...args);
            assert.equal(answer.status, 'OK', `${args[0]}: ${answer.message}`);
            return answer;
        }
    };
}

export type Agent = Awaited<ReturnType<typeof startAgent>>;
