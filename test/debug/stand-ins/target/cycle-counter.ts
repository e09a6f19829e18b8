import { Core } from './core';

const [DWT_CTRL, DWT_CYCCNT] = [0xe0001000, 0xe0001004];
const TRACE_ON = 1 << 24;

export class CycleCounter {
    private control = 0x40000000;
    private count = 0;

    constructor(private readonly core: Core) {
        core.memory.overlays.set(DWT_CTRL, () => this.control).set(DWT_CYCCNT, () => this.count);
        core.on('word', (address, value) => this.control = address === DWT_CTRL && core.demcr & TRACE_ON ? value : this.control);
    }

    add(cycles: number) {
        this.count = (this.count + cycles * (this.control & 1)) % 2 ** 32;
    }
}
