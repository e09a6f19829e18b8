import assert from 'node:assert/strict';
import { LineControls } from './line-controls';

describe('line controls', () => {
    const signals = { dtr: false, rts: true };

    it('report a failure of the port, and leave the signals as they were', async () => {
        const [fail, updates] = [() => Promise.reject(new Error('The port refused.')), []];
        const channel = { link: { setSignals: fail, sendBreak: fail } } as never;
        const controls = new LineControls(channel, { update: change => updates.push(change) } as never, 'COM3');
        await assert.rejects(controls.setSignals(signals), /The port refused/);
        await assert.rejects(controls.sendBreak(), /The port refused/);
        assert.deepEqual(updates, []);
    });
});
