import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import fc from 'fast-check';
import { openDemoPty, openPty } from '../../../../test/support/pty';
import { until } from '../../../../test/support/until';
import { createUsbBus } from '../../../../test/support/usb-bus';
import { findPort } from '../link/find-port';
import { openLink } from '../link/open-link';
import { wantsPort } from '../service/port-request';
import { Connection } from './connection';

describe('a connection to a USB board', () => {
    let bus, connection, phases, lines, ptys;

    async function plug(identity = {}, open = openPty) {
        const pty = await open();
        ptys.push(pty);
        const { path, remove } = bus.plug(pty, identity);
        return { pty, path, unplug: () => (remove(), pty.unplug()) };
    }

    beforeEach(() => {
        bus = createUsbBus();
        Object.assign(process.env, bus.env);
        [phases, lines, ptys] = [[], [], []];
        connection = new Connection(() => true);
        connection.on('state', ({ phase }) => phases.push(phase));
        connection.on('session', session => session.on('line', line => lines.push(line.text)));
    });
    afterEach(async () => {
        await connection.disconnect();
        await Promise.all(ptys.map(pty => pty.unplug()));
        delete process.env.SYSFS_PATH;
        bus.dispose();
    });

    it('is found by its identity, which must name one board', async () => {
        const [first, second] = [await plug(), await plug({ serial: 'B2', socket: '1-2' })];
        assert.equal((await findPort({ device: 'USB:0x2FE3:100:b2' })).path, second.path);
        await assert.rejects(findPort({ device: 'usb:2fe3:0100' }), { message: /fits several boards: usb:2fe3:0100:A1 at/ });
        await assert.rejects(findPort({ device: 'usb:2fe3:0101' }), { kind: 'missing' });
        await assert.rejects(findPort({ device: 'usb:badge' }), { kind: 'bad-request' });
        await second.unplug();
        assert.equal((await findPort({ device: 'usb:2fe3:0100' })).path, first.path);
    });

    it('finds it again under another name, with its first boot lines, and takes no other board or port for it', async () => {
        const board = await plug({ usbInterface: 2 });
        await connection.connect({ device: board.path, baudRate: 115200 });
        await board.unplug();
        await plug({ serial: 'B2', usbInterface: 2 });
        await plug({ socket: '1-2', usbInterface: 0 });
        const pty = await openPty();
        ptys.push(pty);
        await new Promise(resolve => pty.toHost.write('*** Booting ***\r\n', resolve));
        await pty.waitsToBeRead();
        const { path } = bus.plug(pty, { socket: '1-2', usbInterface: 2 });
        await until(() => lines.length > 0);
        assert.deepEqual([lines, connection.state.port.path], [['*** Booting ***'], path]);
        assert.deepEqual(phases, ['connecting', 'connected', 'reconnecting', 'connected']);
    });

    it('waits at its own socket for a board that has no serial number', async () => {
        await plug({ serial: '', socket: '1-2' });
        const formerPort = { path: '/dev/ttyACM0', vendorId: '2fe3', productId: '0100', usbInterface: '0', socket: '1-1' };
        await assert.rejects(findPort({ formerPort }), { kind: 'missing' });
        const board = await plug({ serial: '' });
        assert.equal((await findPort({ formerPort })).path, board.path);
    });

    it('lends its port until the last borrower is done, and not back after the user has disconnected', async () => {
        const options = { device: (await plug()).path, baudRate: 115200 };
        await connection.connect(options);
        const loans = [await connection.lend(), await connection.lend()];
        await (await openLink(options, { onData() { }, onLost() { } })).close();
        loans[0]();
        assert.equal(connection.state.phase, 'lent');
        loans[1]();
        await until(() => connection.state.phase === 'connected');
        const takeBack = await connection.lend();
        await connection.disconnect();
        takeBack();
        assert.equal(connection.state.phase, 'disconnected');
    });

    it('survives 200 unplugs at random moments with no hang, leak or wrong frame', async () => {
        const [frames, screens] = [new Set(), new Set()];
        connection.on('session', session => {
            session.on('frame', frame => frames.add(frame.hex));
            session.poller.setInterval(0);
            session.prober.probeInBackground();
            session.shell.run(`echo ${'x'.repeat(100)}`).catch(() => undefined);
        });
        const resources = () => ({ files: readdirSync('/proc/self/fd').length, timers: process.getActiveResourcesInfo().length });
        // By then Mocha has started its own timer.
        const before = await setTimeout(0).then(resources);
        for (const [round, lifeMs] of fc.sample(fc.noBias(fc.nat(120)), { seed: 1, numRuns: 200 }).entries()) {
            const board = await plug({}, () => openDemoPty({ baudRate: 921600 }));
            screens.add(board.pty.screenHex());
            await (round === 0 ? connection.connect({ device: 'usb:2fe3:0100', baudRate: 921600 }) : undefined);
            await until(() => connection.state.phase === 'connected');
            // The moment of the unplug, not a wait for anything.
            await setTimeout(lifeMs);
            await board.unplug();
            await until(() => connection.state.phase === 'reconnecting');
        }
        assert.equal(phases.filter(phase => phase === 'connected').length, 200);
        assert.deepEqual(frames, screens);
        await connection.disconnect();
        await until(() => resources().files <= before.files && resources().timers <= before.timers);
    });
});

describe('a task', () => {
    it('gets the port that it asks for or names, and no other', () => {
        const state = { options: { device: 'usb:2fe3:0100' },
            port: { path: 'COM1', vendorId: '2fe3', productId: '0100', serialNumber: 'A1' } };
        const wants = tasks => tasks.map(task => wantsPort(task, state));
        assert.deepEqual(wants([{ borrowPort: true }, { borrowPort: 'com1' }, { borrowPort: 'usb:2fe3:0100:A1' },
            { command: 'esptool --port=COM1 flash' }, { command: 'bossac', args: ['-p', { value: 'COM1' }] }]), Array(5).fill(true));
        assert.deepEqual(wants([{ command: 'make' }, { command: 'flash COM10' }, { borrowPort: 'COM2' },
            { borrowPort: false, command: 'echo COM1' }]), Array(4).fill(false));
    });
});
