import { DeviceError } from '../../common/device-error';
import { isBaudRate } from '../../common/line-settings';
import { DEMO_DEVICE } from '../../common/session-status';
import { openDemoLink } from './demo-link';
import { Link, LinkListener, LinkOpener, LinkOptions } from './link';
import { openSerialLink } from './serial-link';
import { openTcpLink } from './tcp-link';
import { openTelnetLink } from './telnet-link';

const LINK_KINDS: readonly { pattern: RegExp; open: LinkOpener }[] = [
    { pattern: new RegExp(`^${DEMO_DEVICE}$`, 'i'), open: openDemoLink },
    { pattern: /^tcp:\/\//i, open: openTcpLink },
    { pattern: /^telnet:\/\//i, open: openTelnetLink },
    { pattern: /^usb:|^(?![a-z]{2,}:)./i, open: openSerialLink }
];

export async function openLink(options: LinkOptions, listener: LinkListener): Promise<Link> {
    const device = options.device.trim();
    const kind = LINK_KINDS.find(({ pattern }) => pattern.test(device));
    if (!kind) {
        throw new DeviceError('bad-request',
            `"${device}" is not a device. Give a serial path (/dev/ttyACM0, COM3), usb:VID:PID, tcp://HOST:PORT, telnet://HOST or demo.`);
    }
    if (!isBaudRate(options.baudRate)) {
        throw new DeviceError('bad-request', `${options.baudRate} is not a baud rate. Give a whole number such as 115200.`);
    }
    return kind.open({ ...options, device }, listener);
}
