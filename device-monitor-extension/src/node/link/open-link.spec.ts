import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { openPty } from '../../../../test/support/pty';
import { until } from '../../../../test/support/until';
import { usbIdentity, usbName } from '../../common/port-info';
import { openLink } from './open-link';
import { rankPorts, readSysfsPorts } from './port-list';

const open = (device, listener = {}, baudRate = 115200) => openLink({ device, baudRate }, { onData() { }, onLost() { }, ...listener });

describe('a link', () => {
    let pty;
    beforeEach(async () => pty = await openPty());
    afterEach(() => pty.unplug());

    it('carries every byte value both ways through a pty, at unusual baud rates', async () => {
        const everyByte = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
        for (const baudRate of [74880, 250000, 2000000]) {
            let received = Buffer.alloc(0);
            const link = await open(pty.path, { onData: chunk => received = Buffer.concat([received, chunk]) }, baudRate);
            pty.received = '';
            pty.toHost.write(everyByte);
            link.write(everyByte);
            await until(() => received.equals(everyByte) && pty.received === everyByte.toString('latin1'));
            await link.close();
        }
    });

    it('reads and writes at once, with a write too large for the port\'s buffer', async () => {
        let received = '';
        const link = await open(pty.path, { onData: chunk => received += chunk });
        pty.fromHost.pause();
        link.write(Buffer.alloc(4 << 20, 'x'));
        await until(() => pty.fromHost.readableLength > 0);
        pty.toHost.write('ping');
        pty.fromHost.resume();
        await until(() => received === 'ping' && pty.received.length === 4 << 20);
        await link.close();
    });

    it('names the program that holds a port, and opens it once it is free', async () => {
        const holder = await open(pty.path);
        await assert.rejects(open(pty.path), { kind: 'busy', message: new RegExp(`in use by \\S+ \\(process ${process.pid}\\)`) });
        await holder.close();
        await (await open(pty.path)).close();
    });

    it('says how to get access to a forbidden port', () => {
        const path = realpathSync(pty.path);
        chmodSync(path, 0);
        // Root may open anything, so the script gives that up once it has loaded.
        const script = `const { openLink } = require('@boardside/device-monitor-extension/lib/node/link/open-link');
            require('serialport');
            if (process.getuid() === 0) process.setuid(65534);
            openLink({ device: '${path}', baudRate: 115200 }).catch(({ kind, message }) => console.log(kind, message));`;
        assert.match(execFileSync(process.execPath, ['-e', script]).toString(), /^forbidden You may not open \S+ Ask for read and write/);
    });

    it('tells a missing port, a plain file and a wrong address apart', async () => {
        await assert.rejects(open(join(dirname(pty.path), 'busy board')), { kind: 'missing', message: /does not exist/ });
        await assert.rejects(open(__filename), { kind: 'cannot-open', message: /boardside decode/ });
        for (const device of ['', 'tcp://127.0.0.1', 'tcp://127.0.0.1:70000', 'ftp://127.0.0.1']) {
            await assert.rejects(open(device), { kind: 'bad-request' }, device);
        }
    });

    it('reports a TCP server that hangs up, and one that is gone', async () => {
        const server = createServer(socket => socket.end('bye'));
        await once(server.listen(0, '127.0.0.1'), 'listening');
        const device = `TCP://127.0.0.1:${server.address().port}`;
        const lost = await new Promise(onLost => open(device, { onLost }));
        assert.equal(lost.kind, 'unplugged');
        await once(server.close(), 'close');
        await assert.rejects(open(device), { kind: 'missing', message: /nothing listens there/ });
    });
});

describe('the port list', () => {
    it('reads USB names from sysfs, with boards first and empty UART slots left out', async () => {
        const sys = mkdtempSync(join(tmpdir(), 'boardside-sysfs-'));
        const put = (folder, files) => {
            mkdirSync(join(sys, folder), { recursive: true });
            Object.entries(files).forEach(([name, text]) => writeFileSync(join(sys, folder, name), `${text}\n`));
        };
        const tty = (name, device, files = {}) => {
            put(`tty/${name}`, files);
            put(device, {});
            symlinkSync(join(sys, device), join(sys, 'tty', name, 'device'));
        };
        put('usb/1-1', { idVendor: '0403', idProduct: '6001', manufacturer: 'FTDI', product: 'FT232R\x1b[2J' });
        put('usb/1-2', { idVendor: '2fe3', idProduct: '0100', serial: 'A1', product: 'Badge' });
        put('tty/tty0', {});
        tty('ttyS0', 'platform/serial', { type: 4 });
        tty('ttyS1', 'platform/serial', { type: 0 });
        tty('ttyUSB0', 'usb/1-1/1-1:1.0/ttyUSB0');
        tty('ttyACM10', 'usb/1-2/1-2:1.2');
        tty('ttyACM2', 'usb/1-2/1-2:1.0');
        const ports = rankPorts(await readSysfsPorts(join(sys, 'tty')));
        rmSync(sys, { recursive: true });
        assert.deepEqual(ports.map(port => [port.path, usbName(port), usbIdentity(port)]), [
            ['/dev/ttyACM2', 'Zephyr Project Badge', 'usb:2fe3:0100:A1'],
            ['/dev/ttyACM10', 'Zephyr Project Badge', 'usb:2fe3:0100:A1'],
            ['/dev/ttyUSB0', 'FTDI FT232R[2J', 'usb:0403:6001'],
            ['/dev/ttyS0', '', '']
        ]);
    });
});
