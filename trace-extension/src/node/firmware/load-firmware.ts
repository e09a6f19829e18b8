import { createReadStream, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { cannot } from '@boardside/device-monitor-extension/lib/node/system-errors';
import { DEMO_FILE, DEMO_HEADER, DemoFirmware } from '../../common/demo/demo-firmware';
import { DEMO_CLOCK_HZ, DEMO_DECLARATIONS, DEMO_INTERRUPTS } from '../../common/demo/demo-program';
import { FIRST_INTERRUPT } from '../../common/etm/protocol';
import { Firmware } from '../../common/firmware';
import { InterruptNames } from '../../common/profile/exception-names';
import { DEMO_SOURCE, TraceSettings } from '../../common/trace-protocol';
import { isDemo } from '../source/source-kinds';
import { ElfFirmware } from './elf-firmware';

/** The demo's program goes by the name `demo` too, for a trace that was saved from it. */
export const DEMO_SETTINGS: TraceSettings = {
    elf: DEMO_SOURCE,
    clockHz: DEMO_CLOCK_HZ,
    ports: [
        { port: 1, type: 'graph', label: 'Temperature', encoding: 'float' },
        { port: 2, type: 'binary', label: 'Ticks', format: '%u (0x%04x)' }
    ]
};

let demoPath: string | undefined;

export function loadFirmware({ elf = '', folder = '.', sourceFileMap }: TraceSettings): Firmware {
    return isDemo(elf) ? new DemoFirmware(demoPath ??= writeDemoSource())
        : new ElfFirmware({ executable: resolve(folder, elf), cwd: resolve(folder), sourceFileMap });
}

export async function loadInterruptNames({ elf, svdFile, folder = '.' }: TraceSettings): Promise<InterruptNames | undefined> {
    if (isDemo(elf)) {
        return new Map(DEMO_INTERRUPTS.map(({ number, name }) => [number - FIRST_INTERRUPT, name]));
    }
    if (!svdFile) {
        return undefined;
    }
    const { SvdDevice } = await import('@boardside/debug-extension/lib/node/svd/svd-device.js');
    return SvdDevice.read(createReadStream(resolve(folder, svdFile)), basename(svdFile))
        .then(device => device.interrupts, error => Promise.reject(error.code ? cannot(`read ${svdFile}`, error) : error));
}

/** An editor needs a file. */
function writeDemoSource(): string {
    const folder = mkdtempSync(join(tmpdir(), 'boardside-demo-'));
    process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
    writeFileSync(join(folder, DEMO_FILE), new DemoFirmware().lines.join('\n') + '\n');
    writeFileSync(join(folder, DEMO_HEADER), DEMO_DECLARATIONS);
    return join(folder, DEMO_FILE);
}
