import { LocalStorageService, QuickInputService, QuickPickItem, codiconArray } from '@theia/core/lib/browser';
import { nls } from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import { PortInfo, usbIdentity, usbName } from '../../common/port-info';
import { DEMO_DEVICE } from '../../common/session-status';
import { Boards } from '../board/boards';
import { profileKey } from './device-profiles';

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
const EXAMPLES = '/dev/ttyACM0, COM3, usb:VID:PID, tcp://HOST:PORT, telnet://HOST';
const HOT_PLUG_CHECK_MS = 500;

@injectable()
export class DevicePicker {
    @inject(QuickInputService) private readonly quickInput!: QuickInputService;
    @inject(LocalStorageService) private readonly storage!: LocalStorageService;
    @inject(Boards) private readonly boards!: Boards;

    async pick(current?: string): Promise<string | undefined> {
        const [{ ports }, stored] = await Promise.all([this.boards.service.listPorts(), this.storage.getData<string>(LAST_DEVICE_KEY)]);
        const picked = await this.show(ports, current ?? stored);
        const device = picked === ASK_ITEM ? await this.ask() : picked?.device;
        if (device) {
            await this.storage.setData(LAST_DEVICE_KEY, device);
        }
        return device || undefined;
    }

    async profileKeyOf(device: string): Promise<string> {
        return profileKey(device, await this.boards.service.findPort(device));
    }

    private show(firstPorts: readonly PortInfo[], last: string | undefined): Promise<DeviceItem | undefined> {
        const picker = this.quickInput.createQuickPick<DeviceItem>();
        let ports = firstPorts;
        const fill = (preselected?: string): void => {
            const items = listItems(ports, last, unquote(picker.value));
            picker.items = items;
            if (preselected) {
                picker.activeItems = items.filter(item => item.device === preselected);
            }
        };
        picker.placeholder = nls.localize('boardside/picker/placeholder', 'Pick a device, or type one: {0}', EXAMPLES);
        picker.matchOnDescription = true;
        picker.onDidChangeValue(() => fill());
        // A port that is not on USB is most likely the machine's own, and no board.
        fill(last ?? ports.find(port => port.vendorId)?.path ?? DEMO_DEVICE);
        let shown = true;
        const hotPlug = setInterval(async () => {
            const listing = await this.boards.service.listPorts();
            if (shown && JSON.stringify(listing.ports) !== JSON.stringify(ports)) {
                ports = listing.ports;
                fill(picker.activeItems[0]?.device);
            }
        }, HOT_PLUG_CHECK_MS);
        return new Promise(resolve => {
            picker.onDidAccept(() => {
                resolve(picker.selectedItems[0] ?? picker.activeItems[0] ?? typedItem(unquote(picker.value)));
                picker.hide();
            });
            picker.onDidHide(() => {
                shown = false;
                clearInterval(hotPlug);
                resolve(undefined);
                picker.dispose();
            });
            picker.show();
        });
    }

    private async ask(): Promise<string> {
        const prompt = nls.localize('boardside/picker/prompt', 'A serial port, a USB identity or a network address');
        return unquote(await this.quickInput.input({ prompt, placeHolder: EXAMPLES }) ?? '');
    }
}

function listItems(ports: readonly PortInfo[], last: string | undefined, typed: string): DeviceItem[] {
    const isListed = (device: string): boolean => device === DEMO_DEVICE || ports.some(port => port.path === device);
    const offerTyped = /^(?:[/\\~.]|COM\d|\w+:)/i.test(typed) && !isListed(typed) && typed !== last;
    return [
        ...ports.map(portItem),
        ...last && !isListed(last) ? [typedItem(last, nls.localize('boardside/picker/lastUsed', 'last used'))] : [],
        DEMO_ITEM,
        ASK_ITEM,
        ...offerTyped ? [{ ...typedItem(typed), alwaysShow: true }] : []
    ];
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
