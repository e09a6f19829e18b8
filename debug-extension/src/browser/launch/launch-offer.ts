import { QuickInputService } from '@theia/core/lib/browser';
import { CommandService, MessageService, PreferenceScope, PreferenceService, nls } from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import { DebugConfigurationManager } from '@theia/debug/lib/browser/debug-configuration-manager';
import { DebugConfigurationSessionOptions } from '@theia/debug/lib/browser/debug-session-options';
import { WorkspaceService } from '@theia/workspace/lib/browser';
import { DebugSetup } from '../../common/debug-setup';
import { describeProbe } from './probe-choice';

const QEMU_MACHINES = ['mps2-an385', 'mps2-an386', 'mps2-an521', 'lm3s6965evb', 'microbit', 'netduinoplus2'];

interface Offer {
    readonly label: string;
    readonly description?: string;
    /** Nothing if the user backs out. */
    attributes(): Promise<object | undefined> | object;
}

/** Makes a workspace's first configuration from the firmware and the probe that it finds. */
@injectable()
export class LaunchOffer {
    @inject(DebugSetup) private readonly setup!: DebugSetup;
    @inject(WorkspaceService) private readonly workspace!: WorkspaceService;
    @inject(QuickInputService) private readonly quickInput!: QuickInputService;
    @inject(MessageService) private readonly messages!: MessageService;
    @inject(CommandService) private readonly commands!: CommandService;
    @inject(PreferenceService) private readonly preferences!: PreferenceService;
    @inject(DebugConfigurationManager) private readonly configurations!: DebugConfigurationManager;

    /** Saves what the user accepts, and resolves to it. */
    async offer(): Promise<DebugConfigurationSessionOptions | undefined> {
        const firmware = await this.pickFirmware();
        const chosen = firmware && await this.quickInput.showQuickPick(await this.offers(),
            { placeholder: nls.localize('boardside/debug/offer', 'Debug {0} with… (saved in launch.json)', firmware.label) });
        const attributes = await chosen?.attributes();
        if (!firmware || !chosen || !attributes) {
            return undefined;
        }
        const name = chosen.label.replace(/…$/, '');
        const configuration = { name, type: 'boardside', request: 'launch', executable: firmware.label, ...attributes };
        await this.preferences.set('launch.configurations', [configuration], PreferenceScope.Folder, firmware.folderUri);
        return { name, configuration, workspaceFolderUri: firmware.folderUri };
    }

    private async pickFirmware(): Promise<{ label: string; folderUri: string } | undefined> {
        const folderUris = (await this.workspace.roots).map(root => root.resource.toString());
        const found = (await Promise.all(folderUris.map(async folderUri =>
            (await this.setup.findExecutables(folderUri)).map(label => ({ label, folderUri }))))).flat();
        if (found.length === 0) {
            void this.explainNoFirmware(folderUris.length > 0);
        }
        return found.length < 2
            ? found[0]
            : this.quickInput.showQuickPick(found, {
                  placeholder: nls.localize('boardside/debug/whichElf', 'Which firmware? The newest is first')
              });
    }

    private async explainNoFirmware(hasFolder: boolean): Promise<void> {
        const fixes: Record<string, string> = hasFolder
            ? {
                  [nls.localize('boardside/debug/build', 'Build')]: 'task:run:build',
                  [nls.localizeByDefault('Add Configuration...')]: 'debug.configurations.add'
              }
            : { [nls.localizeByDefault('Open Folder')]: 'workspace:open' };
        const fix = await this.messages.info(
            hasFolder
                ? nls.localize(
                      'boardside/debug/noElf',
                      'There is no ELF file in this workspace to debug. Build the firmware, then press F5 again.'
                  )
                : nls.localize('boardside/debug/noFolder', 'Open the folder of a firmware project to debug it.'),
            ...Object.keys(fixes)
        );
        await (fix && this.commands.executeCommand(fixes[fix]));
    }

    private async offers(): Promise<Offer[]> {
        const probes = await this.setup.findProbes();
        const withAddress = (placeHolder: string, toAttributes: (address: string) => object) => async (): Promise<object | undefined> => {
            const address = (await this.quickInput.input({ prompt: 'HOST:PORT', placeHolder }))?.trim();
            return address ? toAttributes(address) : undefined;
        };
        return [
            ...probes.map(probe => ({
                label: 'Black Magic Probe',
                description: describeProbe(probe),
                attributes: () => ({ servertype: 'bmp', serialNumber: probes.length > 1 ? probe.serialNumber : undefined })
            })),
            { label: 'QEMU…', attributes: () => this.askForMachine() },
            {
                label: nls.localize('boardside/debug/wifi', 'Wi-Fi probe…'),
                attributes: withAddress('192.168.4.1:2022', port => ({ servertype: 'bmp', port }))
            },
            {
                label: nls.localize('boardside/debug/external', 'Running GDB server…'),
                attributes: withAddress('localhost:3333', gdbTarget => ({ servertype: 'external', gdbTarget }))
            },
            {
                label: nls.localize('boardside/debug/other', 'OpenOCD, pyOCD, J-Link or another…'),
                description: nls.localize('boardside/debug/snippets', 'Opens launch.json with a list of snippets'),
                attributes: () => this.configurations.addConfiguration().then(() => undefined)
            }
        ];
    }

    private async askForMachine(): Promise<object | undefined> {
        const machine = await this.quickInput.showQuickPick(QEMU_MACHINES.map(label => ({ label })),
            { placeholder: nls.localize('boardside/debug/whichMachine', 'Which board should QEMU emulate?') });
        return machine && { servertype: 'qemu', machine: machine.label, monitor: 'uart' };
    }
}
