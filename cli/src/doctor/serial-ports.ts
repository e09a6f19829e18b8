import { access, constants } from 'node:fs/promises';
import { PortInfo, usbName } from '@boardside/device-monitor-extension/lib/common/port-info';
import { listPorts } from '@boardside/device-monitor-extension/lib/node/link/port-list';
import { howToGetAccess } from '@boardside/device-monitor-extension/lib/node/link/serial-problems';
import { Finding } from './finding';

/** It opens none of them, since that can reset a board. */
export async function checkSerialPorts(): Promise<Finding[]> {
    const ports = await listPorts().catch(() => []);
    const fix = 'Plug a board in, with a cable that carries data, and run this again to check your permission.';
    return ports.length === 0
        ? [{ name: 'Serial ports', status: 'missing', detail: 'none found', fix }]
        : Promise.all(ports.map(checkPort));
}

async function checkPort(port: PortInfo): Promise<Finding> {
    const name = port.path;
    try {
        await (process.platform === 'win32' || access(port.path, constants.R_OK | constants.W_OK));
        return { name, status: 'ok', detail: usbName(port) || 'you may open it' };
    } catch (error) {
        // A machine's built-in UART is seldom what the user is after.
        const status = port.vendorId ? 'problem' : 'missing';
        return (error as NodeJS.ErrnoException).code === 'ENOENT'
            ? { name, status, detail: 'the kernel has it, but /dev does not', fix: 'In a container, mount the host\'s /dev.' }
            : { name, status, detail: 'you may not open it', fix: await howToGetAccess(port.path) };
    }
}
