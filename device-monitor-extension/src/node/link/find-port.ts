import { realpath } from 'node:fs/promises';
import { DeviceError } from '../../common/device-error';
import { PortInfo, usbIdentity } from '../../common/port-info';
import { LinkOptions } from './link';
import { listPorts } from './port-list';

const USB_DEVICE = /^usb:(?:0x)?([\da-f]{1,4}):(?:0x)?([\da-f]{1,4})(?::(.+))?$/i;

/** The port that a serial path or a `usb:` identity stands for just now. */
export async function findPort({ device, formerPort }: Pick<LinkOptions, 'device' | 'formerPort'>): Promise<PortInfo> {
    const ports = await listPorts().catch(() => []);
    if (formerPort?.vendorId) {
        return findAgain(formerPort, ports);
    }
    if (/^usb:/i.test(device)) {
        return findByIdentity(device, ports);
    }
    const path = await realpath(device).catch(() => device);
    return { board: false, ...ports.find(port => port.path.toLowerCase() === path.toLowerCase()), path: device };
}

function findByIdentity(device: string, ports: readonly PortInfo[]): PortInfo {
    const [, vendor, product, serial] = USB_DEVICE.exec(device) ?? [];
    if (!vendor) {
        throw new DeviceError('bad-request', `"${device}" is not usb:VID:PID or usb:VID:PID:SERIAL. "boardside ports" lists them.`);
    }
    const same = (a: string | undefined, b: string): boolean => a?.toLowerCase() === b.toLowerCase();
    const matches = ports.filter(port => same(port.vendorId, vendor.padStart(4, '0')) && same(port.productId, product.padStart(4, '0')) &&
        (serial === undefined || same(port.serialNumber, serial)));
    if (matches.length === 0) {
        throw notPluggedIn(device);
    }
    if (matches.some(port => port.serialNumber !== matches[0].serialNumber || port.socket !== matches[0].socket)) {
        const candidates = matches.map(port => `${usbIdentity(port)} at ${port.path}`).join(', ');
        throw new DeviceError('cannot-open', `${device} fits several boards: ${candidates}. Give the serial number or the path.`);
    }
    return matches[0];
}

/** Without a serial number, only its socket tells a board from another of its kind. */
function findAgain(former: PortInfo, ports: readonly PortInfo[]): PortInfo {
    const alike = ports.filter(port => usbIdentity(port) === usbIdentity(former) && port.usbInterface === former.usbInterface);
    const found = alike.find(port => port.socket === former.socket) ?? (former.serialNumber && alike.length === 1 ? alike[0] : undefined);
    if (!found) {
        throw notPluggedIn(usbIdentity(former));
    }
    return found;
}

function notPluggedIn(identity: string): DeviceError {
    return new DeviceError('missing', `${identity} is not plugged in. Plug it in, with a cable that carries data, or pick another port.`);
}
