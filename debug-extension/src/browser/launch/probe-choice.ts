import { QuickInputService } from '@theia/core/lib/browser';
import { nls } from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import { DebugConfiguration } from '@theia/debug/lib/common/debug-configuration';
import { DebugSetup, ProbeInfo } from '../../common/debug-setup';

export const describeProbe = ({ port, serialNumber }: ProbeInfo): string => [port, serialNumber].filter(Boolean).join(' · ');

/** Asks which Black Magic Probe to use, where the configuration leaves it open and several are plugged in. */
@injectable()
export class ProbeChoice {
    @inject(DebugSetup) private readonly setup!: DebugSetup;
    @inject(QuickInputService) private readonly quickInput!: QuickInputService;

    /** Nothing if the user cancels. */
    async settle(configuration: DebugConfiguration): Promise<DebugConfiguration | undefined> {
        const { type, servertype = type === 'gdbtarget' ? '' : 'bmp', port, BMPGDBSerialPort, serialNumber } = configuration;
        const probes = /^bmp$/i.test(servertype) && !port && !BMPGDBSerialPort && !serialNumber ? await this.setup.findProbes() : [];
        if (probes.length < 2) {
            return configuration;
        }
        const chosen = await this.quickInput.showQuickPick(
            probes.map(probe => ({ label: describeProbe(probe), probe })),
            {
                placeholder: nls.localize(
                    'boardside/debug/whichProbe',
                    'Which Black Magic Probe? "serialNumber" in launch.json settles it for good'
                )
            }
        );
        return chosen && { ...configuration, port: chosen.probe.port };
    }
}
