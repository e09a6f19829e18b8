import { DeviceError } from '../../common/device-error';
import { DEMO_DEVICE } from '../../common/session-status';
import { openDemoLink } from './demo-link';
import { Link, LinkListener, LinkOpener, LinkOptions } from './link';
import { openSerialLink } from './serial-link';
import { openTcpLink } from './tcp-link';

const LINK_KINDS: readonly { pattern: RegExp; open: LinkOpener }[] = [
    { pattern: new RegExp(`^${DEMO_DEVICE}$`, 'i'), open: openDemoLink },
    { pattern: /^tcp:\/\//i, open: openTcpLink },
    { pattern: /^(?![a-z]{2,}:)./i, open: openSerialLink }
];

export async function openLink(options: LinkOptions, listener: LinkListener): Promise<Link> {
    const device = options.device.trim();
    const kind = LINK_KINDS.find(({ pattern }) => pattern.test(device));
    if (!kind) {
        throw new DeviceError('bad-request',
            `"${device}" is not a device. Give a serial path such as /dev/ttyACM0 or COM3, tcp://HOST:PORT, or demo.`);
    }
    if (!Number.isInteger(options.baudRate) || options.baudRate < 1 || options.baudRate > 2 ** 31 - 1) {
        throw new DeviceError('bad-request', `${options.baudRate} is not a baud rate. Give a whole number such as 115200.`);
    }
    return kind.open({ ...options, device }, listener);
}
