import { QuickInputService, QuickPickItem, codiconArray } from '@theia/core/lib/browser';
import { nls } from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import { FileDialogService } from '@theia/filesystem/lib/browser';
import { WorkspaceService } from '@theia/workspace/lib/browser';
import { Boards } from '@boardside/device-monitor-extension/lib/browser/board/boards';
import { isBaudRate } from '@boardside/device-monitor-extension/lib/common/line-settings';
import { DEMO_SOURCE, TraceOptions } from '../common/trace-protocol';

const USUAL_SWO_BAUD = 2_000_000;

type Choice = Pick<TraceOptions, 'source' | 'baud'>;

interface SourceItem extends QuickPickItem {
    choose(): Promise<Choice | undefined> | Choice;
}

/** Each with the port that it has unless it is told otherwise. OpenOCD has none. */
const SERVERS = [['Orbuculum, OFLOW', 3402], ['Orbuculum, legacy', 3443], ['pyOCD', 3443], ['J-Link', 2332], ['OpenOCD', '']] as const;

@injectable()
export class SourcePicker {
    @inject(QuickInputService) private readonly quickInput!: QuickInputService;
    @inject(FileDialogService) private readonly dialogs!: FileDialogService;
    @inject(WorkspaceService) private readonly workspace!: WorkspaceService;
    @inject(Boards) private readonly boards!: Boards;

    private baud = USUAL_SWO_BAUD;

    async pick(last?: Choice): Promise<Choice | undefined> {
        const item = (label: string, icon: string, choose: SourceItem['choose'], description?: string): SourceItem =>
            ({ label, description, choose, iconClasses: codiconArray(icon) });
        const { ports } = await this.boards.service.listPorts();
        const picked = await this.quickInput.pick([
            ...last ? [item(last.source, 'history', () => last, nls.localize('boardside/trace/again', 'again'))] : [],
            item(nls.localize('boardside/trace/file', 'A saved trace…'), 'file-binary', () => this.askFile()),
            ...SERVERS.map(([name, port]) => item(`${name}…`, 'server', () => this.askAddress(`tcp://127.0.0.1:${port}`), 'TCP')),
            item('Black Magic Probe', 'circuit-board', () => ({ source: 'bmp' }), nls.localize('boardside/trace/probe', 'SWO over USB')),
            ...ports.map(({ path }) => item(path, 'plug', () => this.askBaud(path))),
            item(nls.localize('boardside/trace/typed', 'Type a path or address…'), 'edit', () => this.askAddress()),
            item(nls.localize('boardside/trace/demo', 'Demo trace'), 'beaker', () => ({ source: DEMO_SOURCE }),
                nls.localize('boardside/trace/demoDescription', 'built in, needs no board'))
        ], { placeHolder: nls.localize('boardside/trace/pick', 'Where does the trace come from?') });
        return picked?.choose();
    }

    private async askFile(): Promise<Choice | undefined> {
        const title = nls.localize('boardside/trace/openFile', 'Open a Saved Trace');
        const uri = await this.dialogs.showOpenDialog({ title }, this.workspace.tryGetRoots()[0]);
        return uri && { source: uri.path.fsPath() };
    }

    private async askAddress(value = ''): Promise<Choice | undefined> {
        const prompt = nls.localize('boardside/trace/address', 'tcp://HOST:PORT, a serial port, usb:VID:PID, bmp:SERIAL or a file');
        const source = (await this.quickInput.input({ prompt, value, valueSelection: [value.length, value.length] }))?.trim();
        return !source ? undefined : /^(\/dev\/|COM\d|usb:)/i.test(source) ? this.askBaud(source) : { source };
    }

    private async askBaud(source: string): Promise<Choice | undefined> {
        const prompt = nls.localize('boardside/trace/baud', 'The baud rate of the SWO pin, as a whole number');
        const baud = await this.quickInput.input({
            prompt, value: String(this.baud), validateInput: async text => isBaudRate(Number(text)) ? undefined : prompt
        });
        return baud ? { source, baud: this.baud = Number(baud) } : undefined;
    }
}
