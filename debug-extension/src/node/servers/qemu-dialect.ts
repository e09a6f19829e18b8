import { expanded } from '../../common/gdb/remote-packets';
import { readWord, wordBytes } from '../remote/memory';
import { RemoteClient } from '../remote/remote-client';
import { Connected, Dialect } from './server-kind';

const VTOR = 0xe000ed08;
const PERIPHERALS = { start: 0x40000000, end: 0x60000000 };
const [SP, PC] = ['d', 'f'];
const MRS_R0_PSP = Buffer.from('eff30980', 'hex');

export const QEMU_DIALECT: Dialect = {
    attach: takeShortCuts,
    reset: resetAndReload,
    program: resetAndReload,
    write: writePhysically,
    readPsp
};

async function takeShortCuts({ remote, proxy }: Connected): Promise<void> {
    const cores = await remote.listThreads();
    remote.takesLateAcknowledgement = true;
    proxy.fixedThreads = cores;
    proxy.core.stepper.leaps = cores.length === 1;
}

export async function resetQemu({ gdb }: Connected): Promise<void> {
    await gdb.console('monitor system_reset');
}

/** A reset puts back the image that QEMU was started with, and has read its vector table. */
async function resetAndReload(target: Connected): Promise<void> {
    const { remote } = target;
    await resetQemu(target);
    if (target.ownsImage) {
        await target.download();
        const vectors = await remote.read(await readWord(remote, VTOR), 8);
        await remote.ask(`P${SP}=${vectors.toString('hex', 0, 4)}`);
        await remote.ask(`P${PC}=${wordBytes(vectors.readUInt32LE(4) & ~1).toString('hex')}`);
    }
}

async function writePhysically(remote: RemoteClient, address: number, bytes: Uint8Array): Promise<void> {
    // Some machines have their RAM in the core's view alone.
    await remote.ask(`Qqemu.PhyMemMode:${Number(address >= PERIPHERALS.start && address < PERIPHERALS.end)}`);
    await remote.write(address, bytes).finally(() => remote.ask('Qqemu.PhyMemMode:0'));
}

/** Before version 8, QEMU shows no PSP. So the core runs one instruction that reads it, and then everything is put back. */
async function readPsp(remote: RemoteClient): Promise<number | undefined> {
    // A core that waits for an interrupt would not take the step.
    if (Buffer.from(await remote.ask('qThreadExtraInfo,p1.1'), 'hex').includes('halted')) {
        return undefined;
    }
    const registers = await remote.ask('g');
    const pc = Buffer.from(registers, 'hex').readUInt32LE(15 * 4);
    const code = await remote.read(pc, MRS_R0_PSP.length);
    await remote.write(pc, MRS_R0_PSP);
    await remote.exchange('s');
    const psp = Buffer.from(expanded(await remote.exchange('g')), 'hex').readUInt32LE();
    await remote.write(pc, code);
    await remote.ask(`G${registers}`);
    return psp;
}
