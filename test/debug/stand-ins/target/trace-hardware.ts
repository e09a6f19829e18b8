import { Core } from './core';

export const TRACE = {
    itm: { ter: 0xe0000e00, tpr: 0xe0000e40, tcr: 0xe0000e80 },
    dwt: 0xe0001000,
    tpiu: { width: 0xe0040004, prescaler: 0xe0040010, protocol: 0xe00400f0, formatter: 0xe0040304 },
    etm: 0xe0041000,
    dbgmcu: 0xe0042004
};
const TRACE_ON = 1 << 24;

const itm = { 0xe0000ff0: 0x0d, [TRACE.dwt]: 0x40000000 };
const tpiu = { 0xe0040ff0: 0x0d, 0xe0040000: 0b1011 };
const stm32f4Ids = { 0xe000ed00: 0x410fc241, 0xe00fffe4: 0x04, 0xe00fffe8: 0x0a, 0xe0042000: 0x10076413 };
const etm3 = (id: number) => ({ 0xe00411e4: id, 0xe0041010: 2 });

/** The registers that are not zero after a reset. */
const CHIPS = {
    'M4': { ...itm, ...tpiu },
    'M3 with ETM': { ...itm, ...tpiu, ...etm3(0x4104f242) },
    'M4 with a dead ETM': { ...itm, ...tpiu, 0xe00411e4: 0x4114f250 },
    'STM32F4': { ...itm, ...tpiu, ...etm3(0x4114f250), ...stm32f4Ids, [TRACE.dbgmcu]: 7 },
    'M7': { ...itm, ...tpiu, 0xe0040000: 0b11, 0xe00411e4: 0x4100f401, 0xe004100c: 1 },
    'M0': {}
};

export type Chip = keyof typeof CHIPS;

/** The trace registers that QEMU lacks. A reset clears them, as on the least helpful chip. */
export class TraceHardware {
    private words: Record<number, number>;

    constructor(private readonly core: Core, chip: Chip) {
        this.words = { ...CHIPS[chip] };
        for (const base of [0xe0000000, TRACE.dwt, 0xe0040000, TRACE.etm, 0xe0042000, 0xe00ff000]) {
            for (let address = base; address < base + 0x1000; address += 4) {
                core.memory.overlays.set(address, () => this.read(address));
            }
        }
        core.on('word', (address, value) => this.write(address, value)).on('reset', () => this.words = { ...CHIPS[chip] });
    }

    read(address: number) {
        return this.words[address] ?? 0;
    }

    write(address: number, value: number) {
        if (this.core.demcr & TRACE_ON) {
            this.words[address] = value;
        }
    }

    /** What a server does to the target when it starts to capture. */
    setUpUart(clockHz: number, baud: number) {
        Object.assign(this.words, { [TRACE.tpiu.protocol]: 2, [TRACE.tpiu.prescaler]: Math.floor(clockHz / baud) - 1 });
    }

    /** What the pin carries when the firmware writes this to port 0. */
    print(text: string) {
        const isOn = this.read(TRACE.itm.tcr) & this.read(TRACE.itm.ter) & 1 && this.read(TRACE.tpiu.protocol) !== 0;
        return Buffer.from(isOn ? [...Buffer.from(text)].flatMap(byte => [1, byte]) : []);
    }
}
