import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A made-up sysfs in which ptys are USB ports. Give its `env` to the process under test. */
export function createUsbBus() {
    const root = mkdtempSync(join(tmpdir(), 'boardside-sysfs-'));
    let plugged = 0;
    const write = (folder, files) => {
        mkdirSync(folder, { recursive: true });
        Object.entries(files).forEach(([name, text]) => writeFileSync(join(folder, name), `${text}\n`));
    };
    return {
        env: { SYSFS_PATH: root },
        /** Returns the port's path and the function that takes it out of the list. */
        plug(pty: { path: string }, {
            serial = 'A1', socket = '1-1', usbInterface = 0, product = 'Badge', vendorId = '2fe3', productId = '0100'
        } = {}) {
            const path = realpathSync(pty.path);
            const [usb, tty] = [join(root, `devices/${++plugged}`, socket), join(root, `class/tty/ttyACM${plugged}`)];
            const device = join(usb, `${socket}:1.${usbInterface}`);
            write(usb, { idVendor: vendorId, idProduct: productId, product, ...serial && { serial } });
            write(device, {});
            write(tty, { uevent: `DEVNAME=${path.replace('/dev/', '')}` });
            symlinkSync(device, join(tty, 'device'));
            return { path, remove: () => rmSync(tty, { recursive: true }) };
        },
        dispose: () => rmSync(root, { recursive: true })
    };
}
