import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { openPty } from '../../../../test/support/pty';
import { openLink } from './open-link';
import { loadSerialDriver } from './serial-driver';

describe('a serial link', () => {
    const driver = loadSerialDriver();
    const realOpen = driver.open;
    let pty, link;
    const open = async options => link = await openLink({ device: pty.path, baudRate: 115200, ...options }, { onData() { }, onLost() { } });

    beforeEach(async () => pty = await openPty());
    afterEach(async () => {
        driver.open = realOpen;
        await link.close();
        await pty.unplug();
    });

    it('sets the line up, as stty sees it', async () => {
        const flags = () => execFileSync('stty', ['-a', '-F', pty.path]).toString().split(/[\s;]+/);
        await open({ baudRate: 57600, parity: 'odd', stopBits: 2, flowControl: 'hardware', dtr: false });
        assert.deepEqual(['57600', 'parodd', 'cstopb', 'crtscts', '-ixon', '-hupcl'].filter(flag => !flags().includes(flag)), []);
        await link.close();
        await open({ flowControl: 'software' });
        assert.deepEqual(['-cstopb', '-crtscts', 'ixon', 'ixoff', 'hupcl'].filter(flag => !flags().includes(flag)), []);
    });

    it('opens a port that has no DTR and RTS, and says so when they are set', async () => {
        await open({ dtr: false, rts: false });
        await assert.rejects(link.setSignals({ dtr: true, rts: true }), { kind: 'unsupported' });
    });

    it('asks the driver for what a pty cannot show: data bits, the levels at open, and a break that keeps them', async () => {
        const asked = [];
        driver.open = async options => {
            asked.push(options.dataBits);
            return Object.assign(await realOpen.call(driver, options), { set: async signals => void asked.push(signals) });
        };
        await open({ dataBits: 7, dtr: false });
        await link.sendBreak();
        assert.deepEqual(asked, [7, ...[false, true, false].map(brk => ({ dtr: false, rts: true, brk }))]);
    });
});
