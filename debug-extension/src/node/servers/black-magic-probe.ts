import { realpath } from 'node:fs/promises';
import { listPorts } from '@boardside/device-monitor-extension/lib/node/link/port-list';
import { ProbeInfo } from '../../common/debug-setup';
import { Launch } from '../../common/launch/launch';
import { GdbError, unlessRefused } from '../gdb/gdb';
import { swoOfProbe } from './black-magic-swo';
import { resetThroughCore } from './core-reset';
import { toDevice } from './external';
import { findProbes, guessSecondPort } from './find-probes';
import { Connected, Endpoint, ServerContext } from './server-kind';
import { linkTo } from './server-program';

const FISHTAIL_GDB_PORT = /:2022$/;
const FISHTAIL_UART_PORT = ':23';

export async function openBlackMagicProbe({ launch }: ServerContext): Promise<Endpoint> {
    const device = launch.port ? toDevice(launch.port) : undefined;
    const probe: ProbeInfo = device?.startsWith('tcp://') ? { port: device } : await findProbe(launch, device);
    const { port, secondPort } = probe;
    return {
        name: `The probe at ${port.replace('tcp://', '')}`,
        openLink: linkTo(port),
        dialect: { attach, reset: resetThroughCore, swo: swoOfProbe(probe) },
        rttPort: secondPort,
        uart: FISHTAIL_GDB_PORT.test(port) ? port.replace(FISHTAIL_GDB_PORT, FISHTAIL_UART_PORT) : secondPort
    };
}

async function findProbe({ serialNumber }: Launch, path?: string): Promise<ProbeInfo> {
    const all = findProbes(await listPorts());
    if (path) {
        const real = await realpath(path).catch(() => path);
        const known = all.find(probe => probe.port.toLowerCase() === real.toLowerCase());
        return { ...known, port: path, secondPort: known?.secondPort ?? guessSecondPort(path) };
    }
    const probes = all.filter(probe => !serialNumber || probe.serialNumber?.toLowerCase() === serialNumber.toLowerCase());
    const list = all.map(probe => `${probe.serialNumber ?? 'one'} at ${probe.port}`).join(', ');
    if (probes.length > 1) {
        throw new Error(`Several Black Magic Probes are plugged in: ${list}. Set "serialNumber" or "port" in launch.json.`);
    }
    if (probes.length === 0) {
        throw new Error(all.length > 0
            ? `No Black Magic Probe has the serial number ${serialNumber}. Plugged in: ${list}.`
            : 'No Black Magic Probe is plugged in. Plug it in with a cable that carries data, or set "port" to its path or HOST:PORT.');
    }
    return probes[0];
}

async function attach(target: Connected): Promise<void> {
    const { gdb, launch, reporter } = target;
    const { powerOverBMP = 'lastState', targetId } = launch;
    if (powerOverBMP !== 'lastState' && await gdb.console(`monitor tpwr ${powerOverBMP}`).catch(unlessRefused) === undefined) {
        reporter.notify('warning', 'This probe could not switch the target\'s power, so "powerOverBMP" had no effect.');
    }
    // The probe numbers xPSR and the registers after it in two ways, so a write of one alone would miss.
    await gdb.console('set remote set-register-packet off');
    // A FishTail has attached by itself.
    if (await gdb.numberOf('$pc') === undefined) {
        await scanAndAttach(target, targetId ?? '1');
    }
    // The probe's own catch would clear CFSR and HFSR before they can be read.
    await gdb.console('monitor vector_catch disable hard').catch(unlessRefused);
}

async function scanAndAttach({ gdb, launch, reporter }: Connected, targetId: string): Promise<void> {
    const jtag = launch.interface === 'jtag';
    const scan = await gdb
        .console(jtag ? 'monitor jtag_scan' : 'monitor swdp_scan')
        .catch(error => unlessRefused(error) ?? (error as GdbError).output);
    reporter.print(scan);
    const targets = [...scan.matchAll(/^ *(?:\*\*\*)? *(\d+) +(?:\* +)?(\S.*?)\s*$/gm)].map(([, id, name]) => ({ id, name }));
    if (targets.length === 0) {
        const voltage = /^Target voltage.*/im.exec(scan)?.[0].trim();
        throw new Error(`The probe finds no target over ${jtag ? 'JTAG' : 'SWD'}${voltage ? ` (${voltage})` : ''}. ` +
            'Check the wires and the target\'s power, or set "interface" or "powerOverBMP".');
    }
    if (!targets.some(({ id }) => id === targetId)) {
        throw new Error(
            `The probe has no target ${targetId}. Set "targetId" to ${targets.map(({ id, name }) => `${id} (${name})`).join(' or ')}.`
        );
    }
    await gdb.command(`-target-attach ${targetId}`).catch(error => {
        unlessRefused(error);
        throw new Error(`The probe cannot attach to target ${targetId}. It may be asleep or locked: try "monitor connect_rst enable".`);
    });
    // An attach ends with a stop, and this waits for it.
    await gdb.numberOf('$pc');
}
