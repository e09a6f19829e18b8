import { LocalStorageService, QuickInputService, QuickPickItem, codiconArray } from '@theia/core/lib/browser';
import { nls } from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import { PortInfo, usbIdentity, usbName } from '../../common/port-info';
import { DEMO_DEVICE } from '../../common/session-status';
import { MonitorModel } from '../monitor-model';

const LAST_DEVICE_KEY = 'boardside.deviceMonitor.lastDevice';

interface DeviceItem extends QuickPickItem {
    /** Undefined for the item that asks for one. */
    readonly device?: string;
}

const DEMO_ITEM: DeviceItem = {
    device: DEMO_DEVICE,
    label: nls.localize('boardside/picker/demo', 'Demo device'),
    description: nls.localize('boardside/picker/demoDescription', 'built in, needs no board'),
    iconClasses: codiconArray('beaker')
};
const ASK_ITEM: DeviceItem = {
    label: nls.localize('boardside/picker/typePath', 'Type a path or address…'),
    iconClasses: codiconArray('edit')
};
const EXAMPLES = '/dev/ttyACM0, COM3, tcp://HOST:PORT';

@injectable()
export class DevicePicker {
    @inject(QuickInputService) private readonly quickInput!: QuickInputService;
    @inject(LocalStorageService) private readonly storage!: LocalStorageService;
    @inject(MonitorModel) private readonly model!: MonitorModel;

    async pick(): Promise<string | undefined> {
        const [{ ports }, stored] = await Promise.all([this.model.service.listPorts(), this.storage.getData<string>(LAST_DEVICE_KEY)]);
        const last = this.model.state.options?.device ?? stored;
        const items = [...ports.map(portItem), DEMO_ITEM, ASK_ITEM];
        if (last && !items.some(item => item.device === last)) {
            items.splice(ports.length, 0, typedItem(last, nls.localize('boardside/picker/lastUsed', 'last used')));
        }
        // A port that is not on USB is most likely the machine's own, and no board.
        const preselected = last ?? ports.find(port => port.vendorId)?.path ?? DEMO_DEVICE;
        const picked = await this.show(items, items.find(item => item.device === preselected)!);
        const device = picked === ASK_ITEM ? await this.ask() : picked?.device;
        if (device) {
            await this.storage.setData(LAST_DEVICE_KEY, device);
        }
        return device || undefined;
    }

    private show(items: DeviceItem[], preselected: DeviceItem): Promise<DeviceItem | undefined> {
        const picker = this.quickInput.createQuickPick<DeviceItem>();
        picker.placeholder = nls.localize('boardside/picker/placeholder', 'Pick a device, or type one: {0}', EXAMPLES);
        picker.matchOnDescription = true;
        picker.items = items;
        picker.activeItems = [preselected];
        picker.onDidChangeValue(value => {
            const typed = unquote(value);
            const offerTyped = /^(?:[/\\~.]|COM\d|\w+:)/i.test(typed) && !items.some(item => item.device === typed);
            picker.items = offerTyped ? [...items, { ...typedItem(typed), alwaysShow: true }] : items;
        });
        return new Promise(resolve => {
            picker.onDidAccept(() => {
                resolve(picker.selectedItems[0] ?? picker.activeItems[0] ?? typedItem(unquote(picker.value)));
                picker.hide();
            });
            picker.onDidHide(() => {
                resolve(undefined);
                picker.dispose();
            });
            picker.show();
        });
    }

    private async ask(): Promise<string> {
        const prompt = nls.localize('boardside/picker/prompt', 'A serial port or a TCP address');
        return unquote(await this.quickInput.input({ prompt, placeHolder: EXAMPLES }) ?? '');
    }
}

function portItem(port: PortInfo): DeviceItem {
    return {
        device: port.path,
        label: port.path,
        // A picker would draw `$(name)` as an icon.
        description: [usbName(port), usbIdentity(port)].filter(Boolean).join(' · ').replaceAll('$(', '\\$('),
        iconClasses: codiconArray(port.board ? 'circuit-board' : 'plug')
    };
}

function typedItem(device: string, description?: string): DeviceItem {
    return { device, label: device, description, iconClasses: codiconArray('plug') };
}

function unquote(text: string): string {
    return text.trim().replace(/^(["'])(.*)\1$/, '$2');
}
