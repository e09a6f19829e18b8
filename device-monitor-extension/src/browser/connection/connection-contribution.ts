import { CommandContribution, CommandRegistry, CommandService } from '@theia/core/lib/common';
import { inject, injectable, interfaces } from '@theia/core/shared/inversify';
import { FIRST_BOARD } from '../../common/monitor-protocol';
import { DEMO_DEVICE } from '../../common/session-status';
import { Board } from '../board/board';
import { Boards } from '../board/boards';
import { MonitorCommands } from '../monitor-commands';
import { DevicePicker } from './device-picker';
import { DeviceProfiles } from './device-profiles';
import { LineContribution } from './line-contribution';
import { ProfileEditor } from './profile-editor';

@injectable()
class ConnectionContribution implements CommandContribution {
    @inject(Boards) private readonly boards!: Boards;
    @inject(DeviceProfiles) private readonly profiles!: DeviceProfiles;
    @inject(DevicePicker) private readonly picker!: DevicePicker;
    @inject(CommandService) private readonly commands!: CommandService;

    registerCommands(registry: CommandRegistry): void {
        const { boards } = this;
        registry.registerCommand(MonitorCommands.CONNECT, { execute: (device?: unknown) => this.connect(device, boards.of()) });
        registry.registerCommand(MonitorCommands.CONNECT_DEMO, { execute: () => this.connect(DEMO_DEVICE, boards.of()) });
        registry.registerCommand(MonitorCommands.ADD_BOARD, { execute: (device?: unknown) => this.connect(device, undefined) });
        registry.registerCommand(MonitorCommands.REMOVE_BOARD, {
            isVisible: board => boards.of(board).id !== FIRST_BOARD,
            execute: board => boards.service.remove(boards.of(board).id)
        });
        registry.registerCommand(MonitorCommands.RETRY, {
            isEnabled: () => boards.of().model.state.options !== undefined,
            execute: () => {
                const { model } = boards.of();
                return model.connected ? model.report(model.service.probe()) : model.service.connect(model.state.options!);
            }
        });
        registry.registerCommand(MonitorCommands.IGNORE_HALTS, {
            isEnabled: () => boards.of().model.haltIsGuessed,
            execute: () => boards.of().model.denyHalts()
        });
        registry.registerCommand(MonitorCommands.DISCONNECT, {
            isEnabled: () => boards.of().model.state.phase !== 'disconnected',
            execute: () => boards.of().model.service.disconnect()
        });
    }

    /** Without a board, it adds one. A device that another board has is shown there. */
    private async connect(given: unknown, board: Board | undefined): Promise<void> {
        const device = typeof given === 'string' ? given : await this.picker.pick(board?.model.state.options?.device);
        if (device === undefined) {
            return;
        }
        const holder = this.boards.all.find(other => other !== board && device !== DEMO_DEVICE && other.model.holds(device));
        const target = holder ?? board ?? await this.boards.add();
        await this.commands.executeCommand(MonitorCommands.OPEN.id, { boardId: target.id });
        if (!holder) {
            await target.model.service.connect({ ...this.profiles.get(await this.picker.profileKeyOf(device)), device });
        }
    }
}

export function bindConnection(bind: interfaces.Bind): void {
    [DevicePicker, DeviceProfiles, ProfileEditor].forEach(service => bind<unknown>(service).toSelf().inSingletonScope());
    [ConnectionContribution, LineContribution].forEach(contribution => bind(CommandContribution).to(contribution).inSingletonScope());
}
