import { readFile, readdir, realpath } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { PortInfo } from '../../common/port-info';
import { loadSerialDriver } from './serial-driver';

type FoundPort = Omit<PortInfo, 'board'>;

const BOARD_VENDORS: Record<string, string> = {
    '03eb': 'Atmel', '0451': 'Texas Instruments', '0483': 'STMicroelectronics', '04b4': 'Infineon', '0d28': 'Arm',
    '1209': 'pid.codes', '1366': 'SEGGER', '16c0': 'Teensy', '1915': 'Nordic Semiconductor', '1b4f': 'SparkFun',
    '1d50': 'Openmoko', '1fc9': 'NXP', '2341': 'Arduino', '239a': 'Adafruit', '2886': 'Seeed', '2e8a': 'Raspberry Pi',
    '2fe3': 'Zephyr Project', '303a': 'Espressif'
};
/** From a tty's device up to its USB device: through the interface, and a port for serial converters. */
const USB_PARENT_DEPTH = 3;

/** Boards first, then other USB ports, then the rest. */
export async function listPorts(): Promise<PortInfo[]> {
    const sysfs = process.env.SYSFS_PATH ?? '/sys';
    // serialport's own list needs udevadm on Linux, which containers lack, and has no product names.
    return rankPorts(process.platform === 'linux' ? await readSysfsPorts(join(sysfs, 'class/tty')) : await askDriver());
}

export function rankPorts(found: readonly FoundPort[]): PortInfo[] {
    const rank = (port: PortInfo): number => port.board ? 0 : port.vendorId ? 1 : 2;
    return found
        .map(port => {
            const vendor = BOARD_VENDORS[port.vendorId ?? ''];
            return { ...port, manufacturer: port.manufacturer ?? vendor, board: vendor !== undefined };
        })
        .sort((a, b) => rank(a) - rank(b) || a.path.localeCompare(b.path, 'en', { numeric: true }));
}

async function askDriver(): Promise<FoundPort[]> {
    return (await loadSerialDriver().list()).map(port => ({
        path: port.path,
        vendorId: port.vendorId?.toLowerCase(),
        productId: port.productId?.toLowerCase(),
        serialNumber: port.serialNumber,
        usbInterface: /&MI_(\w\w)/.exec(port.pnpId ?? '')?.[1],
        socket: port.locationId,
        manufacturer: port.manufacturer,
        product: (port as { friendlyName?: string }).friendlyName
    }));
}

export async function readSysfsPorts(ttyClass: string): Promise<FoundPort[]> {
    const names = await readdir(ttyClass).catch(() => []);
    const ports = await Promise.all(names.map(async name => {
        const device = await realpath(join(ttyClass, name, 'device')).catch(() => undefined);
        // Most ttys are virtual consoles, and a reconnect reads this list twenty times a second.
        if (!device) {
            return [];
        }
        const isEmptyUartSlot = await readAttribute(join(ttyClass, name), 'type') === '0';
        const node = /^DEVNAME=(.+)$/m.exec(await readFile(join(ttyClass, name, 'uevent'), 'utf8').catch(() => ''))?.[1] ?? name;
        return isEmptyUartSlot ? [] : [{ path: `/dev/${node}`, ...await readUsbIdentity(device) }];
    }));
    return ports.flat();
}

async function readUsbIdentity(device: string): Promise<Partial<FoundPort>> {
    for (let folder = device, depth = 0; depth < USB_PARENT_DEPTH; folder = dirname(folder), depth++) {
        const [vendorId, productId, serialNumber, manufacturer, product] = await Promise.all(
            ['idVendor', 'idProduct', 'serial', 'manufacturer', 'product'].map(name => readAttribute(folder, name)));
        if (vendorId) {
            const usbInterface = /:\d+\.(\d+)/.exec(device.slice(folder.length))?.[1];
            return { vendorId, productId, serialNumber, manufacturer, product, usbInterface, socket: basename(folder) };
        }
    }
    return {};
}

/** The device chooses these strings, so its control codes must not reach a terminal. */
function readAttribute(folder: string, name: string): Promise<string | undefined> {
    return readFile(join(folder, name), 'utf8').then(text => text.replace(/\p{Cc}/gu, '').trim(), () => undefined);
}
