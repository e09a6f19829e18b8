import type { SerialPort } from 'serialport';
import { DeviceError, messageOf } from '../../common/device-error';

export type SerialDriver = typeof SerialPort.binding;
export type OpenPort = Awaited<ReturnType<SerialDriver['open']>>;

/** Loads `serialport` on first use: it has a native part, and everything else must work where that cannot load. */
export function loadSerialDriver(): SerialDriver {
    try {
        // eslint-disable-next-line @typescript-eslint/no-require-imports
        const driver = (require('serialport') as typeof import('serialport')).SerialPort?.binding;
        // A bundle keeps the half-made exports of a module that threw on its first load.
        if (!driver) {
            throw new Error('its native part failed to load');
        }
        return driver;
    } catch (error) {
        throw new DeviceError('no-serial-driver',
            `Serial ports are unavailable: the serialport module did not load (${messageOf(error).split('\n')[0].trim()}). ` +
            'Run "npm rebuild @serialport/bindings-cpp" in the folder where Boardside is installed, then start Boardside again. ' +
            'The demo device and tcp:// work without it.');
    }
}
