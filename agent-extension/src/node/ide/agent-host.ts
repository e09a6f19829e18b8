import { Socket } from 'node:net';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { messageOf } from '@boardside/device-monitor-extension/lib/common/device-error';
import { BoardRegistry } from '@boardside/device-monitor-extension/lib/node/service/board-registry';
import { LiveWatch } from '@boardside/live-watch-extension/lib/node/live-watch';
import { LiveWatches } from '@boardside/live-watch-extension/lib/node/live-watches';
import { TraceService } from '@boardside/trace-extension/lib/common/trace-protocol';
import { AgentClient, AgentService } from '../../common/agent-protocol';
import { resolveSettings } from '../../common/settings';
import { Bench } from '../bench';
import { readSettingsIn } from '../config-folder';
import { bridgeCommand } from '../setup/bridge-command';
import { AgentPort } from './agent-port';
import { AgentWindow } from './agent-window';

/** Gives agents the IDE's boards and debugger. The SDK and the tools are loaded when they are first needed. */
export class AgentHost {
    /** The one that the user was in last is last. */
    private windows: AgentWindow[] = [];
    private port?: AgentPort;
    private readonly watchWithoutWindow = new LiveWatch();

    constructor(
        private readonly configFolder: Promise<string>,
        private readonly boards: BoardRegistry,
        private readonly watches: LiveWatches,
        private readonly trace: TraceService
    ) { }

    onStart(): void {
        this.configFolder.then(async folder => {
            this.port = new AgentPort(folder, socket => this.serve(socket, folder));
            await this.port.open(resolveSettings([readSettingsIn(folder)]).port);
        }).catch(warn);
    }

    onStop(): void {
        this.port?.close();
    }

    serveWindow(client: AgentClient, closed: Promise<unknown>): AgentService {
        const window = new AgentWindow(client, closed);
        const others = (): AgentWindow[] => this.windows.filter(other => other !== window);
        void closed.then(() => this.setWindows(others()));
        return {
            attach: async state => {
                window.state = state;
                this.setWindows([...others(), window]);
            },
            writeConfiguration: async (folderUri, kind) => {
                const { writeConfiguration } = await import('../setup/write-configuration.js');
                // Bundled, this is the backend's folder.
                const command = bridgeCommand(__dirname, await this.configFolder);
                return pathToFileURL(writeConfiguration(fileURLToPath(folderUri), kind, command)).href;
            }
        };
    }

    private setWindows(windows: AgentWindow[]): void {
        this.windows = windows;
        try {
            this.port?.announce(
                windows
                    .flatMap(({ state }) => state.folderUris)
                    .filter(uri => uri.startsWith('file:'))
                    .map(uri => fileURLToPath(uri))
            );
        } catch (error) {
            warn(error);
        }
    }

    private async serve(socket: Socket, configFolder: string): Promise<void> {
        const [{ serveMcp }, { runTool }] = await Promise.all([import('../server/mcp-server.js'), import('../server/run-tool.js')]);
        await serveMcp(socket, socket, call => runTool(this.bench(configFolder), call), false);
    }

    private bench(configFolder: string): Bench {
        return {
            configFolder,
            boards: this.boards.all,
            watch: this.watches.current ?? this.watchWithoutWindow,
            trace: this.trace,
            // A window's values include its workspace's, so the user's own are read here.
            settings: resolveSettings([readSettingsIn(configFolder), ...this.windows.map(({ state }) => state.settings)]),
            user: this.windows.at(-1)
        };
    }
}

function warn(error: unknown): void {
    console.error(`Agents cannot reach this IDE: ${messageOf(error)}`);
}
