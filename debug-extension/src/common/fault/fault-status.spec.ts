import assert from 'node:assert/strict';
import { explainFault } from './fault-status';

describe('fault status', () => {
    it('names each cause, with an address only where it is valid', () => {
        assert.deepEqual(explainFault({ cfsr: 0x0000_0282, hfsr: 0x4000_0000, mmfar: 0x2000_0010, bfar: 0xdead_beef }), [
            'The MPU forbade a read or write at 0x20000010 (CFSR.DACCVIOL).',
            'A read or write caused a bus error (CFSR.PRECISERR).',
            'It became a HardFault because its own handler is off or could not run (HFSR.FORCED).'
        ]);
        assert.match(explainFault({ cfsr: 0, hfsr: 0x8000_0000, mmfar: 0, bfar: 0 })[0], /HFSR.DEBUGEVT/);
        assert.match(explainFault({ cfsr: 0, hfsr: 0, mmfar: 0, bfar: 0 })[0], /name no cause/);
    });
});
