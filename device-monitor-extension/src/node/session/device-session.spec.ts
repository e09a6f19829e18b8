import assert from 'node:assert/strict';
import { startFirmware } from '../../../../test/support/qemu';
import { DeviceSession } from './device-session';

for (const dialect of ['u8g2', 'zui']) {
    describe(`a session with ${dialect} firmware in QEMU, through a pty`, () => {
        let firmware;
        let session;

        before(async () => {
            firmware = await startFirmware({ dialect });
            session = new DeviceSession({ device: firmware.pty, baudRate: 115200 });
            await session.open();
            // QEMU takes up to a second to notice that its pty is open.
            for (let attempt = 0; attempt < 10 && session.status.ability !== 'screen'; attempt++) {
                await session.probe();
            }
        });

        after(async () => {
            await session?.close();
            await firmware?.stop();
        });

        it('finds the dialect', () => assert.equal(session.status.dialect.dumpCommand, `${dialect} dump`));

        it('captures the screen that is in RAM, before and after a key', async () => {
            const first = await session.captureFrame();
            assert.equal(first.hex, (await firmware.readFramebuffer()).toString('hex'));
            await session.pressKey({ key: 'down', length: 'short' });
            const second = await session.captureFrame();
            assert.notEqual(second.hex, first.hex);
            assert.equal(second.hex, (await firmware.readFramebuffer()).toString('hex'));
        });

        it('returns a command\'s reply alone', async () => {
            assert.deepEqual(await session.runCommand('battery get', 10_000), { reply: ['Battery: 87%'], finished: true });
        });
    });
}
