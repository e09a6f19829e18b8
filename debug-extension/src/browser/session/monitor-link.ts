import { ApplicationShell, QuickInputService } from '@theia/core/lib/browser';
import { CommandContribution, CommandRegistry, CommandService } from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import { DebugSession } from '@theia/debug/lib/browser/debug-session';
import { Board } from '@boardside/device-monitor-extension/lib/browser/board/board';
import { Boards } from '@boardside/device-monitor-extension/lib/browser/board/boards';
import { DeviceProfiles } from '@boardside/device-monitor-extension/lib/browser/connection/device-profiles';
import { MonitorCommands } from '@boardside/device-monitor-extension/lib/browser/monitor-commands';
import { DEMO_DEVICE } from '@boardside/device-monitor-extension/lib/common/session-status';
import { TargetCommands } from '../debug-commands';
import { SessionFollower, listen } from './target-session';

/** A step is no time to poll in. */
const RUNS_AFTER_MS = 150;
const PANEL_WIDTH = 340;

interface Followed {
    halted: boolean;
    /** The devices of its channels, by their titles. */
    readonly channels: Map<string, string>;
    /** The device that its configuration names. */
    monitor?: string;
}

/** Connects the Device Monitor to a session's target, and tells it when that is halted. */
@injectable()
export class MonitorLink implements SessionFollower, CommandContribution {
    @inject(Boards) private readonly boards!: Boards;
    @inject(DeviceProfiles) private readonly profiles!: DeviceProfiles;
    @inject(CommandService) private readonly commands!: CommandService;
    @inject(ApplicationShell) private readonly shell!: ApplicationShell;
    @inject(QuickInputService) private readonly quickInput!: QuickInputService;

    private readonly sessions = new Map<DebugSession, Followed>();
    private readonly watchedBoards = new WeakSet<Board>();

    registerCommands(registry: CommandRegistry): void {
        const channels = (): { label: string; device: string }[] =>
            [...this.sessions.values()].flatMap(followed => [...followed.channels].map(([label, device]) => ({ label, device })));
        registry.registerCommand(TargetCommands.MONITOR_CHANNEL, {
            isEnabled: () => channels().length > 0,
            execute: async () => {
                const channel = channels().length === 1 ? channels()[0] : await this.quickInput.showQuickPick(channels());
                await (channel && this.connect(channel.device));
            }
        });
    }

    follow(session: DebugSession): void {
        const followed: Followed = { halted: true, channels: new Map() };
        let timer: number | undefined;
        const setHalted = (halted: boolean): void => {
            followed.halted = halted;
            this.tellBoards();
        };
        this.sessions.set(session, followed);
        this.tellBoards();
        listen(session, 'boardside/channel', ({ title, device }) => followed.channels.set(title, device));
        listen(session, 'boardside/monitor', ({ device }) => this.connect(followed.monitor = device));
        session.on('continued', () => timer ??= window.setTimeout(() => setHalted(false), RUNS_AFTER_MS));
        // A restart shows as progress, with no stop before it.
        (['stopped', 'progressStart'] as const).forEach(event => session.on(event, () => {
            window.clearTimeout(timer);
            timer = undefined;
            setHalted(true);
        }));
        session.onDispose(() => {
            this.sessions.delete(session);
            // The Device Monitor would wait for ever for a channel to come back.
            this.boards.all.filter(({ model }) => [...followed.channels.values()].some(device => model.holds(device)))
                .forEach(({ model }) => model.service.disconnect());
            this.tellBoards();
        });
    }

    private tellBoards(): void {
        const real = this.boards.all.filter(({ model }) => model.state.phase !== 'disconnected' && !model.holds(DEMO_DEVICE));
        for (const board of this.boards.all) {
            const owner = [...this.sessions.values()].find(({ monitor, channels }) =>
                [monitor, ...channels.values()].some(device => device && board.model.holds(device)));
            const guess = real.length === 1 && real[0] === board
                ? [...this.sessions].find(([session, { monitor }]) => !monitor && session.configuration.servertype !== 'qemu')?.[1]
                : undefined;
            board.model.setHalted((owner ?? guess)?.halted ?? false, !owner && guess !== undefined);
            if (!this.watchedBoards.has(board)) {
                this.watchedBoards.add(board);
                board.model.onDidChange(() => this.sessions.size > 0 && this.tellBoards());
            }
        }
    }

    private async connect(device: string): Promise<void> {
        const holder = this.boards.all.find(({ model }) => model.holds(device));
        const board = holder ?? this.boards.all.find(({ model }) => model.state.phase === 'disconnected' || model.holds(DEMO_DEVICE))
            ?? await this.boards.add();
        if (!holder) {
            // So that it sends nothing to a target that is halted.
            board.model.setHalted([...this.sessions.values()].some(({ halted }) => halted), false);
            await board.model.service.connect({ ...this.profiles.get(device), device });
        }
        this.tellBoards();
        await this.showBesideCode(board);
    }

    /** On the left it would share its place with the Debug view. */
    async showBesideCode(board: Board): Promise<void> {
        const { shell } = this;
        if (!shell.getWidgetById(board.viewId)) {
            await this.commands.executeCommand(MonitorCommands.OPEN.id, { boardId: board.id });
        }
        const widget = shell.getWidgetById(board.viewId);
        if (widget && shell.getAreaFor(widget) === 'left') {
            await shell.addWidget(widget, { area: 'right' });
            shell.resize(PANEL_WIDTH, 'right');
        }
        await shell.revealWidget(board.viewId);
    }
}
