import { existsSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { usualConfigFolder } from '../config-folder';

export interface BridgeCommand {
    readonly command: string;
    /** The last is `mcp`. */
    readonly args: readonly string[];
    readonly env: Readonly<Record<string, string>>;
}

/** Whole paths, since an agent's PATH need hold neither Node nor `boardside`. */
export function bridgeCommand(backendFolder: string, configFolder: string): BridgeCommand {
    const { execPath, versions: { electron }, env: { APPIMAGE } } = process;
    const script = [resolve(backendFolder, '../../../cli/bin/boardside.js'), join(backendFolder, 'mcp-bridge.js')].find(existsSync);
    if (!script) {
        throw new Error('This installation has no MCP bridge. Install the boardside command, and have the agent run "boardside mcp".');
    }
    const env = {
        ...(electron && { ELECTRON_RUN_AS_NODE: '1' }),
        ...(configFolder !== usualConfigFolder() && { THEIA_CONFIG_DIR: configFolder })
    };
    // An AppImage is mounted in another folder at each start.
    const load = `require(path.resolve(process.execPath, ${JSON.stringify(relative(execPath, script))}))`;
    return electron && APPIMAGE ? { command: APPIMAGE, args: ['-e', load, 'mcp'], env } : { command: execPath, args: [script, 'mcp'], env };
}
