import { FrontendApplicationContribution, QuickInputService } from '@theia/core/lib/browser';
import { CommandContribution, CommandRegistry, CommandService, nls } from '@theia/core/lib/common';
import { inject, injectable, interfaces } from '@theia/core/shared/inversify';
import { DEMO_DEVICE } from '../../common/session-status';
import { MonitorCommands } from '../monitor-commands';
import { MonitorModel } from '../monitor-model';
import { MonitorPreferences } from '../monitor-preferences';
import { CustomCommands } from './custom-commands';
import { DevicePicker } from './device-picker';

const USUAL_BAUD_RATES = [9600, 19200, 38400, 57600, 115200, 230400, 460800, 921600, 1000000, 2000000];

@injectable()
class ConnectionContribution implements CommandContribution {
    @inject(MonitorModel) private readonly model!: MonitorModel;
    @inject(MonitorPreferences) private readonly preferences!: MonitorPreferences;
    @inject(DevicePicker) private readonly picker!: DevicePicker;
    @inject(QuickInputService) private readonly quickInput!: QuickInputService;
    @inject(CommandService) private readonly commands!: CommandService;

    registerCommands(registry: CommandRegistry): void {
        registry.registerCommand(MonitorCommands.CONNECT, {
            execute: async (device?: unknown) => this.connect(typeof device === 'string' ? device : await this.picker.pick())
        });
        registry.registerCommand(MonitorCommands.CONNECT_DEMO, { execute: () => this.connect(DEMO_DEVICE) });
        registry.registerCommand(MonitorCommands.RETRY, {
            isEnabled: () => this.model.state.options !== undefined,
            execute: () => this.model.connected
                ? this.model.report(this.model.service.probe())
                : this.model.service.connect(this.model.state.options!)
        });
        registry.registerCommand(MonitorCommands.DISCONNECT, {
            isEnabled: () => this.model.state.phase !== 'disconnected',
            execute: () => this.model.service.disconnect()
        });
        registry.registerCommand(MonitorCommands.SET_BAUD_RATE, { execute: () => this.changeBaudRate() });
    }

    private async connect(device: string | undefined, baudRate = this.preferences.get('baudRate')): Promise<void> {
        if (device !== undefined) {
            await this.commands.executeCommand(MonitorCommands.OPEN.id);
            await this.model.service.connect({ device, baudRate });
        }
    }

    private async changeBaudRate(): Promise<void> {
        const baudRate = await this.pickBaudRate();
        if (baudRate) {
            await this.preferences.set('baudRate', baudRate);
            await this.connect(this.model.connected ? this.model.state.options?.device : undefined, baudRate);
        }
    }

    private async pickBaudRate(): Promise<number | undefined> {
        const placeHolder = nls.localize('boardside/baudRate', 'Baud rate');
        const current = String(this.preferences.get('baudRate'));
        const other = { label: nls.localize('boardside/otherBaudRate', 'Other…') };
        const items = [...USUAL_BAUD_RATES.map(rate => ({ label: String(rate) })), other];
        const picked = await this.quickInput.pick(items, { placeHolder, activeItem: items.find(item => item.label === current) ?? other });
        const text = picked !== other ? picked?.label : await this.quickInput.input({
            placeHolder,
            value: current,
            validateInput: async input => /^\s*[1-9]\d{0,8}\s*$/.test(input)
                ? undefined
                : nls.localize('boardside/badBaudRate', 'Give a whole number, such as 74880.')
        });
        return text ? Number(text) : undefined;
    }
}

export function bindConnection(bind: interfaces.Bind): void {
    bind(DevicePicker).toSelf().inSingletonScope();
    bind(CommandContribution).to(ConnectionContribution).inSingletonScope();
    bind(FrontendApplicationContribution).to(CustomCommands).inSingletonScope();
}
