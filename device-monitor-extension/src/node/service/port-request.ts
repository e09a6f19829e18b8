import { MonitorState } from '../../common/monitor-protocol';
import { usbIdentity } from '../../common/port-info';

/** A task says so with `borrowPort`: true, false or a device. Otherwise it wants a serial port that its command line names. */
export function wantsPort({ borrowPort, command, args }: Record<string, unknown>, { options, port }: MonitorState): boolean {
    if (typeof borrowPort === 'boolean') {
        return borrowPort;
    }
    if (typeof borrowPort === 'string') {
        return [options?.device, port?.path, port && usbIdentity(port)].some(name => name?.toLowerCase() === borrowPort.toLowerCase());
    }
    const commandLine = JSON.stringify([command, args]);
    // COM1 must not be found in COM10.
    return port !== undefined && commandLine.split(JSON.stringify(port.path).slice(1, -1)).slice(1).some(rest => !/^\w/.test(rest));
}
