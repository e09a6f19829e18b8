import { Core, Halt } from '../target/core';
import { MEMORY_MAP } from '../target/memory';
import { fromHex, hex } from './packets';
import { PACKET_SIZE, Rule, Session } from './session';

const CRC_POLYNOMIAL = 0x04c11db7;
const COMPARATORS = { breakpoints: 6, watchpoints: 4 };

export const STOPPED = { interrupt: 'T02thread:1;', trap: 'T05thread:1;', fault: 'T0Bthread:1;' };

export const okOr = (error: string, action: Promise<unknown>) => action.then(() => 'OK', () => error);

export function stopReply({ lost, watched, requested }: Halt) {
    if (lost) {
        return 'X1D';
    }
    return watched !== undefined ? `T05watch:0${hex(watched, 8).toUpperCase()};` : requested ? STOPPED.interrupt : STOPPED.trap;
}

function crc32(bytes: Buffer) {
    let crc = -1;
    for (const byte of bytes) {
        crc ^= byte << 24;
        for (let bit = 0; bit < 8; bit++) {
            crc = crc << 1 ^ (crc < 0 ? CRC_POLYNOMIAL : 0);
        }
    }
    return crc >>> 0;
}

const transfer = (document: string) => (offset: string, length: string) =>
    fromHex(offset) < document.length ? `m${document.slice(fromHex(offset)).slice(0, Math.min(fromHex(length), PACKET_SIZE - 1))}` : 'l';

/** What the probe and the servers answer alike. */
export function sharedRules(core: Core, session: Session): Rule[] {
    const { memory, registers } = core;
    const read = (address: string, length: string) => memory.read(fromHex(address), fromHex(length));
    const write = (encoding: BufferEncoding) => (address: string, data: string) =>
        okOr('E01', core.write(fromHex(address), Buffer.from(data, encoding)));
    const setPoint = (type: string, address: string, length: string) => {
        const kind = type < '2' ? 'breakpoints' : 'watchpoints';
        if (type !== '0' && core[kind].filter(point => point.type !== '0').length === COMPARATORS[kind]) {
            return 'E01';
        }
        core[kind].push({ type, address: fromHex(address), length: fromHex(length) });
        return 'OK';
    };
    const clearPoint = (type: string, address: string) => {
        const points = type < '2' ? core.breakpoints : core.watchpoints;
        const index = points.findIndex(point => point.type === type && point.address === fromHex(address));
        return index >= 0 && points.splice(index, 1) ? 'OK' : 'E01';
    };
    return [
        [/^qSupported/, () =>
            `PacketSize=${hex(PACKET_SIZE)};qXfer:memory-map:read+;qXfer:features:read+;vContSupported+;QStartNoAckMode+`],
        [/^QStartNoAckMode/, () => {
            session.acknowledges = false;
            return 'OK';
        }],
        [/^qXfer:memory-map:read::(\w+),(\w+)/, transfer(MEMORY_MAP)],
        [/^qXfer:features:read:target\.xml:(\w+),(\w+)/, transfer(registers.description)],
        [/^(?:!|H.[01]$|vStopped)/, () => 'OK'],
        [/^H/, () => 'E01'],
        [/^qC$/, () => 'QC1'],
        [/^qfThreadInfo/, () => 'm1'],
        [/^qsThreadInfo/, () => 'l'],
        [/^vCont\?/, () => 'vCont;c;C;s;S;t'],
        [/^(?:vCont;)?([cCs])/, action => {
            core.resume({ step: action === 's' });
            return session.awaitStop();
        }],
        [/^g/, async () => (await core.readRegisters()).toString('hex')],
        [/^G(\w+)/, block => okOr('EFF', core.changeRegisters(old => old.write(block, 'hex')))],
        [/^m(\w+),(\w+)/, (address, length) =>
            fromHex(length) > PACKET_SIZE / 2 ? 'E02' : read(address, length).then(bytes => bytes.toString('hex'), () => 'E01')],
        [/^M(\w+),\w+:(.*)/, write('hex')],
        [/^X(\w+),\w+:([^]*)/, write('latin1')],
        [/^qCRC:(\w+),(\w+)/, (address, length) => read(address, length).then(bytes => `C${hex(crc32(bytes))}`, () => 'E03')],
        [/^vFlashErase:(\w+),(\w+)/, (address, length) => okOr('EFF', memory.erase(fromHex(address), fromHex(length)))],
        [/^vFlashWrite:(\w+):([^]*)/, (address, data) => okOr('EFF', memory.program(fromHex(address), Buffer.from(data, 'latin1')))],
        [/^vFlashDone/, () => 'OK'],
        [/^Z([0-4]),(\w+),(\w+)/, setPoint],
        [/^z([0-4]),(\w+)/, clearPoint]
    ];
}
