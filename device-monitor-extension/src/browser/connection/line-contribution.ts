import { CommandContribution, CommandRegistry } from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import { DeviceProfile, Signals } from '../../common/line-settings';
import { Boards } from '../board/boards';
import { MonitorCommands } from '../monitor-commands';
import { MonitorModel } from '../monitor-model';
import { MonitorPreferences } from '../monitor-preferences';
import { DevicePicker } from './device-picker';
import { DeviceProfiles } from './device-profiles';
import { ProfileEditor } from './profile-editor';

/** The others count from the next open, or in the terminal alone. Opening a port again resets some boards. */
const NEED_REOPENING = ['baudRate', 'dataBits', 'parity', 'stopBits', 'flowControl', 'plain'];

/** The commands for a line's settings and signals. */
@injectable()
export class LineContribution implements CommandContribution {
    @inject(Boards) private readonly boards!: Boards;
    @inject(MonitorPreferences) private readonly preferences!: MonitorPreferences;
    @inject(DeviceProfiles) private readonly profiles!: DeviceProfiles;
    @inject(ProfileEditor) private readonly editor!: ProfileEditor;
    @inject(DevicePicker) private readonly picker!: DevicePicker;

    registerCommands(registry: CommandRegistry): void {
        const model = (board?: unknown): MonitorModel => this.boards.of(board).model;
        const isEnabled = (board?: unknown): boolean => model(board).connected;
        registry.registerCommand(MonitorCommands.LINE_SETTINGS, { execute: board => this.edit(model(board)) });
        registry.registerCommand(MonitorCommands.SET_BAUD_RATE, { execute: board => this.setBaudRate(model(board)) });
        registry.registerCommand(MonitorCommands.USE_PLAIN_MODE, { isEnabled, execute: () => this.apply(model(), { plain: true }) });
        registry.registerCommand(MonitorCommands.SEND_BREAK, {
            isEnabled,
            execute: board => model(board).report(model(board).service.sendBreak())
        });
        for (const [command, signal] of [[MonitorCommands.TOGGLE_DTR, 'dtr'], [MonitorCommands.TOGGLE_RTS, 'rts']] as const) {
            const signals = (board: unknown): Signals | undefined => model(board).state.session?.signals;
            registry.registerCommand(command, {
                isEnabled,
                isToggled: board => isEnabled(board) && signals(board)![signal],
                execute: board =>
                    model(board).report(model(board).service.setSignals({ ...signals(board)!, [signal]: !signals(board)![signal] }))
            });
        }
    }

    /** A device can be set up before its first connection, which matters for the levels at open. */
    private async edit(model: MonitorModel): Promise<void> {
        const inUse = model.state.phase !== 'disconnected';
        const device = inUse ? model.state.options!.device : await this.picker.pick(model.state.options?.device);
        const key = device && (inUse ? model.profileKey : await this.picker.profileKeyOf(device));
        while (key) {
            const change = await this.editor.pickChange(inUse ? model.profile : this.profiles.get(key), device);
            if (!change) {
                return;
            }
            await (inUse ? this.apply(model, change) : this.profiles.change(key, change));
        }
    }

    private async setBaudRate(model: MonitorModel): Promise<void> {
        const baudRate = await this.editor.pickBaudRate(model.profile.baudRate);
        if (baudRate) {
            await (model.state.options ? this.apply(model, { baudRate }) : this.preferences.set('baudRate', baudRate));
        }
    }

    private async apply(model: MonitorModel, change: Partial<DeviceProfile>): Promise<void> {
        await this.profiles.change(model.profileKey, change);
        if (model.connected && Object.keys(change).some(name => NEED_REOPENING.includes(name))) {
            const { options, port } = model.state;
            await model.service.connect({ ...model.profile, ...change, device: port?.path ?? options!.device });
        }
    }
}
