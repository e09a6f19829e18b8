import { EtmFormat } from '../../common/trace/trace-setup';
import { Memory } from '../remote/memory';
import { Component } from './component';

const ETM = 0xe0041000;
/** ETMIDR in version 3 and TRCIDR1 in version 4. */
const ID = 0x1e4;
const [ID_OF_V3, ID_OF_V4] = [2, 4];
const ALTERNATIVE_BRANCHES = 1 << 20;
const STREAM = 2;
/** The least that ETMv4 takes. A core whose period is fixed ignores it. */
const SYNC_BYTES = 256;

const V3 = { CR: 0x000, TRIGGER: 0x008, SR: 0x010, TEEVR: 0x020, TECR1: 0x024, FFLR: 0x02c, SYNCFR: 0x1e0, TRACEIDR: 0x200 };
const [PORT_OF_8_BITS, STALLS, PROGRAMMING, PORT_ON] = [1 << 4, 1 << 7, 1 << 10, 1 << 11];
const IS_PROGRAMMING = 1 << 1;
const [ALWAYS, NEVER, EXCLUDE_NOTHING] = [0x006f, 0x406f, 1 << 24];
const STALL_BELOW_FREE_BYTES = 8;

const V4 = {
    PRGCTLR: 0x004, STATR: 0x00c, CONFIGR: 0x010, EVENTCTL0R: 0x020, EVENTCTL1R: 0x024, STALLCTLR: 0x02c, TSCTLR: 0x030, SYNCPR: 0x034,
    TRACEIDR: 0x040, VICTLR: 0x080, VIIECTLR: 0x084, VISSCTLR: 0x088, VIPCSSCTLR: 0x08c, OSLAR: 0x300, PDCR: 0x310
};
const [POWERED, IDLE] = [1 << 3, 1 << 0];
/** No return stack, cycle counts or conditional tracing: only the bit that is always set. */
const BRANCHES_ALONE = 1;
const [VIEW_EVERYTHING, STALL_EARLY] = [0x201, 0x10c];

/** Nothing where the core has no ETM. */
export async function findEtm(memory: Memory): Promise<EtmFormat | undefined> {
    const etm = new Component(memory, ETM);
    await etm.unlock();
    const id = await etm.read(ID);
    const version = id >> 8 & 0xf;
    return version === ID_OF_V4 ? 'etm4' : version !== ID_OF_V3 ? undefined : id & ALTERNATIVE_BRANCHES ? 'etm3-alternative' : 'etm3';
}

/** Resolves to whether the ETM let itself be set up. */
export function startEtm(memory: Memory, format: EtmFormat, stalls: boolean): Promise<boolean> {
    return (format === 'etm4' ? startV4 : startV3)(new Component(memory, ETM), stalls);
}

async function startV3(etm: Component, stalls: boolean): Promise<boolean> {
    // While it is powered down, the first write may do no more than power it up.
    await etm.write([V3.CR, PORT_OF_8_BITS | PROGRAMMING], [V3.CR, PORT_OF_8_BITS | PROGRAMMING]);
    if (!await etm.waitFor(V3.SR, IS_PROGRAMMING, IS_PROGRAMMING)) {
        return false;
    }
    const control = PORT_OF_8_BITS | PORT_ON | (stalls ? STALLS : 0);
    await etm.offer([V3.SYNCFR, SYNC_BYTES], [V3.FFLR, STALL_BELOW_FREE_BYTES]);
    await etm.write([V3.TRACEIDR, STREAM], [V3.TRIGGER, NEVER], [V3.TEEVR, ALWAYS], [V3.TECR1, EXCLUDE_NOTHING],
        [V3.CR, control | PROGRAMMING], [V3.CR, control]);
    return true;
}

async function startV4(etm: Component, stalls: boolean): Promise<boolean> {
    await etm.offer([V4.PDCR, POWERED], [V4.OSLAR, 0]);
    await etm.write([V4.PRGCTLR, 0]);
    if (!await etm.waitFor(V4.STATR, IDLE, IDLE)) {
        return false;
    }
    // These have no known value after a reset.
    await etm.offer(...[V4.EVENTCTL0R, V4.EVENTCTL1R, V4.TSCTLR, V4.VIIECTLR, V4.VISSCTLR, V4.VIPCSSCTLR].map(at => [at, 0] as const),
        [V4.STALLCTLR, stalls ? STALL_EARLY : 0], [V4.SYNCPR, Math.log2(SYNC_BYTES)]);
    await etm.write([V4.CONFIGR, BRANCHES_ALONE], [V4.TRACEIDR, STREAM], [V4.VICTLR, VIEW_EVERYTHING], [V4.PRGCTLR, 1]);
    return true;
}
