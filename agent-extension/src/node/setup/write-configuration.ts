import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { NO_FILE, readTextFile, writeAtomically } from '@boardside/debug-extension/lib/node/text-file';
import { ConfigurationKind } from '../../common/agent-protocol';
import { BridgeCommand } from './bridge-command';
import { guide } from './guide';
import { mergeServer } from './merge-server';

const FILES: Record<ConfigurationKind, { name: string; section: string }> = {
    vscode: { name: 'mcp.json', section: 'servers' },
    generic: { name: 'mcu-debug-mcp.json', section: 'mcpServers' }
};

/** Gives the path of the configuration. Nothing is written if the one that is there cannot be read. */
export function writeConfiguration(folder: string, kind: ConfigurationKind, command: BridgeCommand): string {
    const { name, section } = FILES[kind];
    const path = join(folder, '.vscode', name);
    const file = existsSync(path) ? readTextFile(path, name) : NO_FILE;
    writeAtomically(path, file.encode(mergeServer(file.text, path, section, command)));
    writeAtomically(join(folder, '.vscode', 'mcu-debug-mcp.md'), Buffer.from(guide()));
    return path;
}
