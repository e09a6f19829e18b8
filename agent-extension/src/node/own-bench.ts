import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { CustomEvents } from '@boardside/debug-extension/lib/common/debug-messages';
import { Launch } from '@boardside/debug-extension/lib/common/launch/launch';
import { OwnLink } from '@boardside/debug-extension/lib/node/link/own-link';
import { recordLink } from '@boardside/debug-extension/lib/node/link/record-link';
import { DeviceError } from '@boardside/device-monitor-extension/lib/common/device-error';
import { DeviceProfile } from '@boardside/device-monitor-extension/lib/common/line-settings';
import { DEMO_DEVICE } from '@boardside/device-monitor-extension/lib/common/session-status';
import { Dialect } from '@boardside/device-monitor-extension/lib/common/shell/dialect';
import { SharedMonitor } from '@boardside/device-monitor-extension/lib/node/service/shared-monitor';
import { showFramebuffer } from '@boardside/live-watch-extension/lib/node/framebuffer-source';
import { LiveWatch } from '@boardside/live-watch-extension/lib/node/live-watch';
import { followSession } from '@boardside/trace-extension/lib/node/follow-session';
import { TraceEngine } from '@boardside/trace-extension/lib/node/trace-engine';
import { ResolvedSettings, resolveSettings } from '../common/settings';
import { Bench } from './bench';
import { findConfigFolder, readSettingsIn } from './config-folder';

interface OwnBenchOptions {
    /** The workspace, for its settings. */
    readonly folder: string;
    /** It takes the place of the launch's `monitor`. */
    readonly device?: string;
    /** By default, the launch's, or else the newest in the workspace's build folder. */
    readonly elf?: string;
    readonly profile: DeviceProfile;
    readonly dialect: Dialect;
    readonly target?: { readonly launch: Launch; readonly link: OwnLink };
}

/** A board and a target that this very process holds, with no IDE. */
export class OwnBench implements Bench {
    readonly configFolder = findConfigFolder();
    readonly watch = new LiveWatch();
    readonly trace = new TraceEngine();
    private readonly board = new SharedMonitor();
    readonly boards = [this.board];
    private connecting?: Promise<void>;
    private closed = false;

    constructor(private readonly options: OwnBenchOptions) { }

    get settings(): ResolvedSettings {
        const inWorkspace = ['.vscode', '.theia'].map(name => join(this.options.folder, name));
        return resolveSettings([this.configFolder, ...inWorkspace].map(readSettingsIn));
    }

    async open(): Promise<void> {
        const { board, options: { folder, device, dialect, target } } = this;
        const elf = { chosen: this.options.elf ?? target?.launch.executable ?? '', folders: [pathToFileURL(folder).href] };
        board.configure({ ...dialect, autoReconnect: true, elf });
        if (device !== undefined) {
            await this.connect(device);
        }
        if (target && !this.closed) {
            const { link, launch: { screen, servertype } } = target;
            this.watch.selectedLink = link;
            await this.trace.prepare({ folder });
            followSession(link, this.trace);
            recordLink(link, () => this.boards);
            if (device === undefined || (device !== DEMO_DEVICE && servertype !== 'qemu')) {
                this.follow(link);
            }
            await link.run();
            await this.connecting;
            if (screen) {
                await showFramebuffer(board, link, screen);
            }
        }
        if (board.state.phase === 'disconnected' && board.state.problem) {
            throw DeviceError.from(board.state.problem);
        }
    }

    async close(): Promise<void> {
        this.closed = true;
        await this.board.close();
        await this.options.target?.link.close();
        await this.trace.close();
    }

    private connect(device: string): Promise<void> {
        return this.connecting ??= this.board.connect({ ...this.options.profile, device });
    }

    /** Does what a window does: connects the launch's `monitor`, and keeps the shell quiet while the target is halted. */
    private follow(link: OwnLink): void {
        const needs = { typing: false, halted: true };
        const ignore = (): void => undefined;
        this.board.addViewer({ needs, tell: ignore, onChange: ignore, onTypedAhead: ignore });
        this.board.applyNeeds();
        link.on('event', (name, body) => {
            if (name === 'boardside/monitor' && !this.closed) {
                void this.connect((body as CustomEvents[typeof name]).device);
            } else if (['stopped', 'continued', 'terminated'].includes(name)) {
                needs.halted = name === 'stopped';
                this.board.applyNeeds();
            }
        });
    }
}
