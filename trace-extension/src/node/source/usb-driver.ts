import type { usb } from 'usb';
import { DeviceError, messageOf } from '@boardside/device-monitor-extension/lib/common/device-error';

export type UsbDriver = Pick<typeof usb, 'getDeviceList'>;

/** libusb's numbers, for calls (below zero) and for transfers. */
export const USB_ERRORS = { access: -3, noDevice: -4, notFound: -5, busy: -6, notSupported: -12, timedOut: 2, deviceGone: 5 };

export const errnoOf = (error: unknown): number | undefined => (error as { errno?: number } | undefined)?.errno;

/** Loads `usb` on first use: it has a native part, and everything else must work where that cannot load. */
export function loadUsbDriver(): UsbDriver {
    try {
        // eslint-disable-next-line @typescript-eslint/no-require-imports
        const driver = (require('usb') as typeof import('usb')).usb;
        if (driver.INIT_ERROR) {
            throw new Error('this system gives no access to USB');
        }
        return driver;
    } catch (error) {
        throw new DeviceError('unsupported', `USB is unavailable: the usb module did not load (${messageOf(error).split('\n')[0]}). ` +
            'On Linux it needs libudev and /dev/bus/usb. For text alone, "source": "serial" in "swoConfig" works without it.');
    }
}
