import assert from 'node:assert/strict';
import { DemoDevice } from './demo-device';

describe('DemoDevice', () => {
    const timers = () => process.getActiveResourcesInfo().filter(resource => resource === 'Timeout').length;

    it('sends its frame buffer in real time, never ahead of the baud rate', async () => {
        let output = '';
        let device!: DemoDevice;
        const start = performance.now();
        await new Promise<void>((resolve, reject) => {
            device = new DemoDevice(bytes => {
                output += Buffer.from(bytes).toString('latin1');
                if (output.length > (performance.now() - start) * 92.16) {
                    reject(new Error('faster than the line'));
                } else if (output.includes('DUMP_END')) {
                    resolve();
                }
            }, { baudRate: 921600, animate: false });
            device.receive(Buffer.from('u8g2 dump\r'));
        }).finally(() => device.dispose());
        const hex = [...output.matchAll(/DUMP ([0-9a-f]+)/g)].map(match => match[1]).join('');
        assert.equal(hex, Buffer.from(device.snapshot()).toString('hex'));
    });

    it('leaves no timer once disposed, even if input follows', () => {
        const before = timers();
        const device = new DemoDevice(() => assert.fail('sent after dispose'));
        assert.equal(timers(), before + 1);
        device.dispose();
        device.receive(Buffer.from('help\r'));
        assert.equal(timers(), before);
    });
});
