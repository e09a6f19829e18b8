import { QuickInputService } from '@theia/core/lib/browser';
import { CommandContribution, CommandRegistry, MessageService, URI, nls } from '@theia/core/lib/common';
import { inject, injectable, interfaces } from '@theia/core/shared/inversify';
import { FileDialogService } from '@theia/filesystem/lib/browser';
import { FileService } from '@theia/filesystem/lib/browser/file-service';
import { WorkspaceService } from '@theia/workspace/lib/browser';
import { messageOf } from '../../common/device-error';
import { parseHex } from '../../common/text/parse-hex';
import { Boards } from '../board/boards';
import { MonitorCommands } from '../monitor-commands';
import { MonitorModel, asPlainMarkdown } from '../monitor-model';
import { MonitorPreferences } from '../monitor-preferences';

const MAX_FILE_MB = 64;
/** A part is a tenth of a second on the line, which is how soon Cancel takes effect. */
const BAUD_PER_PART_BYTE = 100;

/** Sends bytes as they are: typed in hex, or from a file. */
@injectable()
class SendContribution implements CommandContribution {
    @inject(Boards) private readonly boards!: Boards;
    @inject(MonitorPreferences) private readonly preferences!: MonitorPreferences;
    @inject(QuickInputService) private readonly quickInput!: QuickInputService;
    @inject(MessageService) private readonly messages!: MessageService;
    @inject(FileDialogService) private readonly dialogs!: FileDialogService;
    @inject(FileService) private readonly files!: FileService;
    @inject(WorkspaceService) private readonly workspace!: WorkspaceService;

    registerCommands(registry: CommandRegistry): void {
        const isEnabled = (board?: unknown): boolean => this.boards.of(board).model.connected;
        registry.registerCommand(MonitorCommands.SEND_HEX,
            { isEnabled, execute: given => this.sendHex(this.boards.of(given).model, given) });
        registry.registerCommand(MonitorCommands.SEND_FILE,
            { isEnabled, execute: given => this.sendFile(this.boards.of(given).model, given) });
        registry.registerCommand(MonitorCommands.SAVE_COMMAND, { execute: () => this.saveCommand() });
    }

    private async sendHex(model: MonitorModel, given: unknown): Promise<void> {
        const text = typeof given === 'string' ? given : await this.quickInput.input({
            prompt: nls.localize('boardside/hexPrompt', 'Bytes to send, in hex'),
            placeHolder: '01 a0 ff',
            validateInput: async input => [parseHex(input)].find(parsed => typeof parsed === 'string')
        });
        const bytes = text === undefined ? undefined : parseHex(text);
        if (typeof bytes === 'string') {
            void this.messages.error(asPlainMarkdown(bytes));
        } else if (bytes) {
            await model.report(model.service.writeBytes(bytes));
        }
    }

    private async sendFile(model: MonitorModel, given: unknown): Promise<void> {
        const title = MonitorCommands.SEND_FILE.label!;
        const uri = typeof given === 'string'
            ? new URI(given)
            : await this.dialogs.showOpenDialog({ title }, this.workspace.tryGetRoots()[0]);
        try {
            if (uri) {
                await this.transfer(model, uri.path.base, await this.read(uri));
            }
        } catch (error) {
            void this.messages.error(asPlainMarkdown(messageOf(error)));
        }
    }

    private async read(uri: URI): Promise<Uint8Array> {
        if ((await this.files.resolve(uri, { resolveMetadata: true })).size > MAX_FILE_MB * 2 ** 20) {
            throw new Error(nls.localize('boardside/fileTooLarge', '{0} is over {1} MB. Send it in parts.', uri.path.base, MAX_FILE_MB));
        }
        return (await this.files.readFile(uri)).value.buffer;
    }

    private async transfer(model: MonitorModel, name: string, bytes: Uint8Array): Promise<void> {
        let cancelled = false;
        const text = asPlainMarkdown(nls.localize('boardside/sending', 'Sending {0}', name));
        const progress = await this.messages.showProgress({ text, options: { cancelable: true } }, () => cancelled = true);
        const partSize = Math.ceil(model.profile.baudRate / BAUD_PER_PART_BYTE);
        try {
            for (let done = 0; done < bytes.length && !cancelled; done += partSize) {
                // No poll may come between two parts.
                model.setNeeds({ sending: true });
                const { problem } = await model.service.writeBytes(bytes.slice(done, done + partSize));
                if (problem) {
                    throw new Error(nls.localize('boardside/sendFailed', 'Sent {0} of {1} bytes. {2}', done, bytes.length,
                        problem.message));
                }
                progress.report({ work: { done: done + partSize, total: bytes.length } });
            }
        } finally {
            model.setNeeds({ sending: false });
            progress.cancel();
        }
    }

    private async saveCommand(): Promise<void> {
        const command = await this.quickInput.input({ prompt: nls.localize('boardside/saveCommand', 'The command that the button sends') });
        if (command) {
            await this.preferences.setIn('User', 'savedCommands', [...this.preferences.getFromUser('savedCommands'), { command }]);
        }
    }
}

export function bindSending(bind: interfaces.Bind): void {
    bind(CommandContribution).to(SendContribution).inSingletonScope();
}
