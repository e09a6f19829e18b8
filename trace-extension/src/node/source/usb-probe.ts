import type { Device } from 'usb';
import { DeviceError, messageOf } from '@boardside/device-monitor-extension/lib/common/device-error';
import { USB_ERRORS, UsbDriver, errnoOf } from './usb-driver';

const [VENDOR, PRODUCT] = [0x1d50, 0x6018];
const UDEV_RULE = 'SUBSYSTEM=="usb", ATTR{idVendor}=="1d50", ATTR{idProduct}=="6018", TAG+="uaccess"';

/** Opens the Black Magic Probe that has this serial number, or the only one. */
export async function openProbe(driver: UsbDriver, serial: string | undefined): Promise<Device> {
    const probes = driver.getDeviceList().filter(({ deviceDescriptor: ids }) => ids.idVendor === VENDOR && ids.idProduct === PRODUCT);
    if (probes.length === 0) {
        throw new DeviceError('missing', 'No Black Magic Probe is plugged in. Plug it in with a cable that carries data.');
    }
    if (probes.length === 1 && !serial) {
        return open(probes[0]);
    }
    const answers = await Promise.allSettled(probes.map(readSerial));
    const serials = answers.map(answer => answer.status === 'fulfilled' ? answer.value : undefined);
    const wanted = serial && probes.find((_, index) => serials[index]?.toLowerCase() === serial.toLowerCase());
    if (wanted) {
        return open(wanted);
    }
    // One that cannot be asked may be the one that is meant.
    const failure = answers.find(answer => answer.status === 'rejected');
    const list = serials.map(each => `bmp:${each}`).join(', ');
    throw failure ? explain(failure.reason)
        : serial ? new DeviceError('missing', `No Black Magic Probe has the serial number ${serial}. Plugged in: ${list}.`)
            : new DeviceError('bad-request', `Several Black Magic Probes are plugged in. Name one of ${list}.`);
}

export function explain(error: unknown): DeviceError {
    if (error instanceof DeviceError) {
        return error;
    }
    switch (errnoOf(error)) {
        case USB_ERRORS.access:
            return process.platform !== 'linux' ? busy() : new DeviceError('forbidden', 'Permission to use the probe over USB is denied. ' +
                `Put the udev rule ${UDEV_RULE} in /etc/udev/rules.d/70-blackmagic.rules, and plug the probe in again.`);
        case USB_ERRORS.busy:
            return busy();
        case USB_ERRORS.noDevice:
        case USB_ERRORS.deviceGone:
            return new DeviceError('unplugged', 'The probe was unplugged. Plug it in, and start its SWO capture again.');
        case USB_ERRORS.notFound:
        case USB_ERRORS.notSupported:
            return new DeviceError('cannot-open', 'The probe\'s Trace Capture interface has no driver. On Windows, give it WinUSB.');
        default:
            return new DeviceError('cannot-open', `The probe cannot be read over USB (${messageOf(error)}). Plug it in again.`);
    }
}

/** macOS and Windows report this as denied access. */
function busy(): DeviceError {
    return new DeviceError('busy', 'Another program is reading the probe\'s SWO. Close it, such as orbuculum or another Boardside.');
}

function open(device: Device): Device {
    try {
        device.open();
        return device;
    } catch (error) {
        throw explain(error);
    }
}

async function readSerial(device: Device): Promise<string | undefined> {
    // The module has one object for each device, so this process may be reading it already.
    const wasOpen = device.interfaces !== undefined;
    open(device);
    try {
        return await new Promise((resolve, reject) =>
            device.getStringDescriptor(device.deviceDescriptor.iSerialNumber, (error, text) => error ? reject(error) : resolve(text)));
    } finally {
        if (!wasOpen) {
            device.close();
        }
    }
}
