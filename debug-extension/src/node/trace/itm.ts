import { SwoConfig, portsOf } from '../../common/trace/swo-config';
import { Memory } from '../remote/memory';
import { Component } from './component';

const ITM = 0xe0000000;
const [TER, TPR, TCR] = [0xe00, 0xe40, 0xe80];
const [ON, TIMESTAMPS, SYNCS, FORWARDS_DWT, BUSY] = [1 << 0, 1 << 1, 1 << 2, 1 << 3, 1 << 23];
const STREAM_1 = 1 << 16;
const ALL_PORTS = 0xffffffff;

export function hasItm(memory: Memory): Promise<boolean> {
    return new Component(memory, ITM).exists();
}

export async function startItm(memory: Memory, config: SwoConfig): Promise<void> {
    const itm = new Component(memory, ITM);
    const ports = portsOf(config).reduce((mask, { port }) => mask | 1 << port, 0) || ALL_PORTS;
    await itm.unlock();
    await itm.write([TCR, 0]);
    // The stream's number must not change under a packet. An ITM that stays busy is still worth turning on.
    await itm.waitFor(TCR, BUSY, 0);
    // Unprivileged threads may write to every port.
    await itm.write([TCR, STREAM_1 | FORWARDS_DWT | SYNCS | (config.timestamps ? TIMESTAMPS : 0) | ON], [TPR, 0], [TER, ports]);
}
