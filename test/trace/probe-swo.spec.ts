import assert from 'node:assert/strict';
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { openProbeSwo } from '../../trace-extension/src/node/source/probe-swo';
import { until } from '../support/until';

const usbError = (errno: number) => Object.assign(new Error(`libusb says ${errno}`), { errno });
const [TIMED_OUT, GONE] = [usbError(2), usbError(5)];

/** What the usb module makes of a Black Magic Probe. */
class UsbProbe {
    readonly deviceDescriptor = { idVendor: 0x1d50, idProduct: 0x6018, iSerialNumber: 3 };
    readonly waiting: ((bytes: string, error?: Error) => void)[] = [];
    interfaces?: object[];
    claimed = false;

    constructor(private readonly serial: string, private readonly faults: { open?: number; claim?: number; noTrace?: boolean } = {}) {}

    open() {
        this.fail(this.faults.open);
        const makeTransfer = (_, done) => ({
            submit: buffer => this.waiting.push((bytes, error) => done(error, buffer, buffer.write(bytes)))
        });
        const trace = {
            interfaceNumber: 5,
            endpoints: [{ direction: 'out', transferType: 2 }, { direction: 'in', transferType: 2, makeTransfer }],
            claim: () => (this.fail(this.faults.claim), this.claimed = true),
            release: done => (this.claimed = false, done())
        };
        const gdb = { interfaceNumber: 1, endpoints: [{ direction: 'in', transferType: 2 }] };
        this.interfaces ??= [gdb, ...this.faults.noTrace ? [] : [trace]];
    }

    close() {
        assert.equal(this.waiting.length, 0);
        this.interfaces = undefined;
    }

    getStringDescriptor(_, done) {
        done(undefined, this.serial);
    }

    endAll(error: Error) {
        this.waiting.splice(0).forEach(end => end('', error));
    }

    private fail(errno?: number) {
        if (errno) {
            throw usbError(errno);
        }
    }
}

async function read(serial: string | undefined, ...probes: UsbProbe[]) {
    const [chunks, reasons]: [Uint8Array[], string[]] = [[], []];
    const driver = { getDeviceList: () => [{ deviceDescriptor: { idVendor: 0x1d50, idProduct: 0x6017 } }, ...probes] };
    const { close } = await openProbeSwo(serial, bytes => chunks.push(bytes), reason => reasons.push(reason), driver as never);
    return { close, reasons, text: () => Buffer.concat(chunks).toString() };
}

describe('SWO from a Black Magic Probe on USB (a stand-in)', () => {
    it('keeps several transfers waiting, takes what a timed-out one holds, and lets go of the probe', async () => {
        const [other, probe] = [new UsbProbe('AAAA'), new UsbProbe('BBBB')];
        const reader = await read('bbbb', other, probe);
        for (let index = 0; index < 20; index++) {
            assert.equal(probe.waiting.length, 8);
            probe.waiting.shift()!(String(index % 10), index % 2 ? TIMED_OUT : undefined);
        }
        await assert.rejects(read('BBBB', probe), /Another program is reading/);
        const closed = reader.close();
        probe.waiting.shift()!('too late');
        probe.endAll(TIMED_OUT);
        await closed;
        assert.deepEqual([reader.text(), reader.reasons], ['0123456789'.repeat(2), []]);
        assert.deepEqual([probe.claimed, probe.interfaces, other.interfaces], [false, undefined, undefined]);
    });

    it('says once that it was unplugged', async () => {
        const probe = new UsbProbe('AAAA');
        const reader = await read(undefined, probe);
        probe.waiting.shift()!('last', GONE);
        probe.endAll(GONE);
        await until(() => reader.reasons.length);
        await reader.close();
        assert.match(reader.reasons.join('\n'), /^The probe was unplugged.*$/);
        assert.deepEqual([reader.text(), probe.interfaces], ['last', undefined]);
    });

    it('names what is wrong, and leaves nothing open', async () => {
        for (const [serial, probes, message] of [
            [undefined, [], /No Black Magic Probe is plugged in/],
            [undefined, [new UsbProbe('A'), new UsbProbe('B')], /Several .* bmp:A, bmp:B/],
            ['C', [new UsbProbe('A')], /serial number C. Plugged in: bmp:A/],
            [undefined, [new UsbProbe('A', { open: -3 })], /udev rule SUBSYSTEM.*6018.* in \/etc\/udev\/rules.d/],
            ['B', [new UsbProbe('A'), new UsbProbe('B', { open: -3 })], /udev rule/],
            [undefined, [new UsbProbe('A', { claim: -6 })], /Another program is reading/],
            [undefined, [new UsbProbe('A', { noTrace: true })], /has no SWO capture/]
        ] as const) {
            await assert.rejects(read(serial, ...probes), message);
            assert.ok(probes.every(probe => !probe.interfaces));
        }
    });

    it('loads the real module, here and in a worker thread', async () => {
        // A machine without USB, such as a container, fails only after the binary has loaded.
        const loaded = /No Black Magic Probe|gives no access to USB/;
        await assert.rejects(openProbeSwo('no such serial', () => undefined, () => undefined), loaded);
        const worker = new Worker(`require('tsx/cjs');
            require(${JSON.stringify(require.resolve('../../trace-extension/src/node/source/probe-swo'))}).openProbeSwo('no such serial')
                .catch(error => require('node:worker_threads').parentPort.postMessage(error.message));`, { eval: true });
        const [[message]] = await Promise.all([once(worker, 'message'), once(worker, 'exit')]);
        assert.match(message, loaded);
    });
});
