import { usbIdentity, usbName } from '@boardside/device-monitor-extension/lib/common/port-info';
import { listPorts } from '@boardside/device-monitor-extension/lib/node/link/port-list';

export async function ports({ json }: { json?: boolean }): Promise<void> {
    const found = await listPorts();
    if (json) {
        console.log(JSON.stringify(found));
    } else if (found.length === 0) {
        console.error('There are no serial ports. Plug a board in, or try "--device demo".');
    } else {
        const [pathWidth, identityWidth] = [found.map(port => port.path), found.map(usbIdentity)]
            .map(column => Math.max(...column.map(cell => cell.length)));
        found.forEach(port =>
            console.log(`${port.path.padEnd(pathWidth)}  ${usbIdentity(port).padEnd(identityWidth)}  ${usbName(port)}`.trim()));
    }
}
