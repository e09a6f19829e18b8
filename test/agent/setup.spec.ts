import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { parse } from 'jsonc-parser';
import { bridgeCommand } from '../../agent-extension/src/node/setup/bridge-command';
import { mergeServer } from '../../agent-extension/src/node/setup/merge-server';
import { writeConfiguration } from '../../agent-extension/src/node/setup/write-configuration';
import { useScratch } from '../support/scratch';
import { writeJson } from './agent';

const COMMAND = { command: 'node', args: ['new.js', 'mcp'], env: { A: '1' } };
const SERVER = { type: 'stdio', ...COMMAND };

describe('setting up MCP', () => {
    const scratch = useScratch();
    const merge = (text: string) => mergeServer(text, 'mcp.json', 'servers', COMMAND);

    it('keeps comments, other servers and the user\'s flags', () => {
        const merged = merge(`{ // mine
            "servers": { "other": { "url": "x" }, "boardside": {
                "command": "old", /* careful */ "args": ["old.js", "mcp", "--read-only"], "env": { "B": "2" }, } } }`);
        assert.deepEqual(parse(merged).servers,
            { other: { url: 'x' }, boardside: { ...SERVER, args: [...COMMAND.args, '--read-only'], env: { A: '1', B: '2' } } });
        assert.match(merged, /\/\/ mine[^]*\/\* careful \*\//);
        assert.equal(merge(merged), merged);
    });

    it('names the line that it cannot merge into', () => {
        assert.throws(() => merge('{\n"servers": []}'), /mcp.json:2: "servers" must be an object/);
        assert.throws(() => merge('{\n\n"servers" {}}'), /mcp.json:3: colon expected/);
    });

    it('writes the generic file in the encoding that it has, and the guide', () => {
        writeFileSync(writeJson(scratch('.vscode/mcu-debug-mcp.json'), {}), '\uFEFF{}', 'utf16le');
        const text = readFileSync(writeConfiguration(scratch(), 'generic', COMMAND), 'utf16le');
        assert.deepEqual(JSON.parse(text.slice(1)), { mcpServers: { boardside: SERVER } });
        assert.match(readFileSync(scratch('.vscode/mcu-debug-mcp.md'), 'utf8'),
            /\| `duration_ms` \| number \| required \|[^]*`MANUAL_MODE_REQUIRED`[^]*mcpManualRecordingMaxDuration` \| `60`/);
    });

    it('takes the bridge beside the backend where there is no command', () => {
        const backend = scratch('resources/app/lib/backend');
        assert.throws(() => bridgeCommand(backend, scratch()), /no MCP bridge/);
        const bridge = writeJson(`${backend}/mcp-bridge.js`, {});
        assert.deepEqual(bridgeCommand(backend, scratch()).args, [bridge, 'mcp']);
    });
});
