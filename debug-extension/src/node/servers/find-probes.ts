import { existsSync } from 'node:fs';
import { PortInfo } from '@boardside/device-monitor-extension/lib/common/port-info';
import { ProbeInfo } from '../../common/debug-setup';

const isProbePort = (port: PortInfo): boolean => port.vendorId === '1d50' && port.productId === '6018';

/** macOS lists the `tty.` name, on which an open waits for a carrier. */
const usablePath = (port: PortInfo): string => port.path.replace(/^\/dev\/tty\./, '/dev/cu.');

const byNumber = (a: string, b: string): number => a.localeCompare(b, 'en', { numeric: true });

/** The Black Magic Probes among these ports. */
export function findProbes(ports: readonly PortInfo[]): ProbeInfo[] {
    const sorted = ports.filter(isProbePort).sort((a, b) => byNumber(a.path, b.path));
    const identity = (port: PortInfo): string | undefined => port.serialNumber ?? port.socket;
    const isGdbPort = (port: PortInfo): boolean => port.usbInterface === undefined
        ? sorted.filter(other => identity(other) === identity(port)).indexOf(port) % 2 === 0
        : parseInt(port.usbInterface, 16) === 0;
    const others = sorted.filter(port => !isGdbPort(port));
    const gdbPorts = sorted.filter(isGdbPort);
    return gdbPorts.map(port => {
        const related = others.filter(other => identity(other) === identity(port));
        const second = related.find(other => byNumber(other.path, port.path) > 0) ?? related[0] ??
            (others.length === 1 && gdbPorts.length === 1 ? others[0] : undefined);
        return { port: usablePath(port), secondPort: second && usablePath(second), serialNumber: port.serialNumber, name: port.product };
    });
}

/** For a probe that is known by its path alone. */
export function guessSecondPort(path: string, exists = existsSync): string | undefined {
    const next = /-if00$/.test(path) ? path.replace(/0$/, '2')
        : /^\/dev\/cu\..*1$/.test(path) ? path.replace(/1$/, '3')
            : path.replace(/\d+$/, digits => String(Number(digits) + 1));
    return next !== path && exists(next) ? next : undefined;
}
