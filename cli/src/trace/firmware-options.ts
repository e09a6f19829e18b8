import { Firmware } from '@boardside/trace-extension/lib/common/firmware';
import { InterruptNames } from '@boardside/trace-extension/lib/common/profile/exception-names';
import { DEMO_SETTINGS, loadFirmware, loadInterruptNames } from '@boardside/trace-extension/lib/node/firmware/load-firmware';
import { isDemo } from '@boardside/trace-extension/lib/node/source/source-kinds';
import { UsageError } from '../failure';

export interface FirmwareOptions {
    readonly elf?: string;
    readonly svd?: string;
    readonly clock?: number;
}

export async function readFirmware(
    source: string,
    { elf = isDemo(source) ? source : undefined, svd: svdFile, clock }: FirmwareOptions
): Promise<{ firmware: Firmware; names?: InterruptNames; clockHz?: number }> {
    if (!elf) {
        throw new UsageError('This needs the firmware that made the trace. Give its ELF file with --elf.');
    }
    return {
        firmware: loadFirmware({ elf }),
        names: await loadInterruptNames({ elf, svdFile }),
        clockHz: clock ?? (isDemo(elf) ? DEMO_SETTINGS.clockHz : undefined)
    };
}
