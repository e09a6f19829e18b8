import assert from 'node:assert/strict';
import { once } from 'node:events';
import { chmodSync, mkdirSync, readFileSync, readdirSync, statSync } from 'node:fs';
import { AddressInfo, connect, createServer } from 'node:net';
import { join } from 'node:path';
import { publishIde } from '../../agent-extension/src/node/bridge/ide-files';
import { AgentPort } from '../../agent-extension/src/node/ide/agent-port';
import { serveMcp } from '../../agent-extension/src/node/server/mcp-server';
import { toResult } from '../../agent-extension/src/node/server/run-tool';
import { ROOT } from '../support/ide';
import { useScratch } from '../support/scratch';
import { Agent, mcpCommand, startAgent } from './agent';

describe('the MCP bridge', () => {
    let agent: Agent;
    const opened: { close(): unknown }[] = [];
    before(async () => {
        mkdirSync(scratch('app/src'), { recursive: true });
        // The desktop app's entry, since the IDE's test runs the command's.
        const args = [join(ROOT, 'agent-extension/lib/node/bridge-main.js'), 'mcp'];
        agent = await startAgent({ ...mcpCommand(scratch('config')), args, cwd: scratch('app/src') });
    });
    afterEach(() => opened.splice(0).forEach(one => one.close()));
    after(() => agent.client.close());
    const scratch = useScratch();

    const files = () => readdirSync(scratch('config/mcp')).map(name => scratch('config/mcp', name));
    const addressIn = (file: string) => JSON.parse(readFileSync(file, 'utf8'));
    const reached = async () => (await agent.ok('get_screen')).ide;

    async function openPort(ide: string, wanted = 0) {
        const port = new AgentPort(scratch('config'), socket => serveMcp(socket, socket, async () => toResult({ ide }), false));
        opened.push(port);
        await port.open(wanted);
        return port;
    }

    it('waits for an IDE, and prefers the one that holds its folder', async () => {
        assert.equal(await agent.status('get_screen'), 'NO_IDE');
        const first = await openPort('first');
        assert.equal(await reached(), 'first');
        first.announce([scratch('app')]);
        const second = await openPort('second', addressIn(files()[0]).port);
        second.announce([scratch()]);
        assert.equal(files().length, 2);
        assert.equal(await reached(), 'first');
        first.close();
        assert.equal(await reached(), 'second');
    });

    it('keeps the secret to its user, and says nothing to one who lacks it', async () => {
        await openPort('first');
        const [file] = files();
        assert.equal(statSync(file).mode & 0o777, 0o600);
        const socket = connect(addressIn(file).port, '127.0.0.1').on('error', () => undefined).resume();
        socket.write(`${JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'tools/call', params: { name: 'get_screen' } })}\n`);
        await new Promise(resolve => socket.once('close', resolve));
        assert.equal(socket.bytesRead, 0);
        chmodSync(file, 0o644);
        assert.equal(await agent.status('get_screen'), 'NO_IDE');
    });

    it('gives a stranger on the port neither the secret nor the call', async () => {
        const heard: Buffer[] = [];
        // It answers with the bridge's own proof.
        const stranger = createServer(socket => socket.on('error', () => undefined).on('data', bytes => {
            heard.push(bytes);
            socket.write(bytes.subarray(32));
        }));
        opened.push(stranger);
        await once(stranger.listen(0, '127.0.0.1'), 'listening');
        const [{ port }, secret] = [stranger.address() as AddressInfo, 'ab'.repeat(16)];
        publishIde(scratch('config'), { pid: process.pid, port, secret, folders: [], usedAt: 0 });
        assert.equal(await agent.status('get_screen'), 'NO_IDE');
        const all = Buffer.concat(heard);
        assert.deepEqual([all.length, all.includes(secret), all.includes(secret, 'hex')], [64, false, false]);
    });
});
