import assert from 'node:assert/strict';
import { toDevice } from './external';
import { findProbes, guessSecondPort } from './find-probes';

const pairsOf = (...ports: [path: string, serialNumber?: string, usbInterface?: string][]) =>
    findProbes([
        { path: '/dev/ttyACM0', vendorId: '2fe3', productId: '0100', board: true },
        ...ports.map(([path, serialNumber, usbInterface]) => ({
            path,
            serialNumber,
            usbInterface,
            vendorId: '1d50',
            productId: '6018',
            board: true
        }))
    ]).map(({ port, secondPort }) => [port, secondPort]);

describe('finding a Black Magic Probe', () => {
    it('goes by the interface, and pairs ports by their serial number', () => {
        assert.deepEqual(pairsOf(['COM3', 'A', '02'], ['COM4', 'B', '00'], ['COM5', 'A', '00'], ['COM6', 'B', '01']), [
            ['COM4', 'COM6'],
            ['COM5', 'COM3']
        ]);
        assert.deepEqual(pairsOf(['COM3', '7&1', '00'], ['COM8', '7&2', '02']), [['COM3', 'COM8']]);
    });

    it('takes the lower number for GDB where there is no interface, and the cu name on macOS', () => {
        assert.deepEqual(pairsOf(['COM10'], ['COM9']), [['COM9', 'COM10']]);
        assert.deepEqual(pairsOf(['/dev/tty.usbmodemA3', 'A'], ['/dev/tty.usbmodemA1', 'A']), [
            ['/dev/cu.usbmodemA1', '/dev/cu.usbmodemA3']
        ]);
    });

    it('guesses the second port of a path, if it exists', () => {
        assert.deepEqual(
            ['/dev/ttyACM9', '/dev/cu.usbmodemA1', '/dev/serial/by-id/usb-probe-if00', '/dev/ttyBmpGdb'].map(path =>
                guessSecondPort(path, () => true)
            ),
            ['/dev/ttyACM10', '/dev/cu.usbmodemA3', '/dev/serial/by-id/usb-probe-if02', undefined]
        );
        assert.equal(guessSecondPort('/dev/ttyACM9', () => false), undefined);
    });

    it('tells an address from a path', () => {
        assert.deepEqual(['fishtail.local:2022', ':2000', '3333', '[::1]:1', 'tcp:host:2', '\\\\.\\COM10', '/dev/ttyACM0'].map(toDevice), [
            'tcp://fishtail.local:2022',
            'tcp://localhost:2000',
            'tcp://localhost:3333',
            'tcp://[::1]:1',
            'tcp://host:2',
            'COM10',
            '/dev/ttyACM0'
        ]);
    });
});
