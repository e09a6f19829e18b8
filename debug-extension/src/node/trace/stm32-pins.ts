import { Memory } from '../remote/memory';
import { Component } from './component';

const [ROM_TABLE, PIDR4, PIDR1, PIDR2] = [0xe00ff000, 0xfd0, 0xfe4, 0xfe8];
const [SCB, CPUID] = [0xe000ed00, 0];
const CORTEX_M3_AND_M4 = [0xc23, 0xc24];
const [DBGMCU, IDCODE, CR] = [0xe0042000, 0, 4];
const [PINS_ON, MODE] = [1 << 5, 3 << 6];
const MODE_OF_WIDTH = { 1: 1 << 6, 2: 2 << 6, 4: 3 << 6 };

/** An STM32 keeps its trace pins off until told. Other chips have other things at that address, so it has to be one for certain. */
export async function enableStm32Pins(memory: Memory, portWidth?: keyof typeof MODE_OF_WIDTH): Promise<void> {
    const [rom, dbgmcu] = [new Component(memory, ROM_TABLE), new Component(memory, DBGMCU)];
    // JEDEC's code for STMicroelectronics: 0x20, in the first bank.
    const isSt = (await rom.read(PIDR2) & 0xf) === 0xa && (await rom.read(PIDR1) & 0xf0) === 0 && (await rom.read(PIDR4) & 0xf) === 0;
    if (isSt && CORTEX_M3_AND_M4.includes(await new Component(memory, SCB).read(CPUID) >> 4 & 0xfff) &&
        (await dbgmcu.read(IDCODE) & 0xf00) === 0x400) {
        await dbgmcu.offer([CR, await dbgmcu.read(CR) & ~MODE | PINS_ON | (portWidth ? MODE_OF_WIDTH[portWidth] : 0)]);
    }
}
