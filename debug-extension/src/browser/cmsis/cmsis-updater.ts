import { MessageService, URI, nls } from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import { DebugService } from '@theia/debug/lib/common/debug-service';
import { asPlainMarkdown } from '@boardside/device-monitor-extension/lib/browser/monitor-model';
import { messageOf } from '@boardside/device-monitor-extension/lib/common/device-error';
import { CmsisProjects } from '../../common/cmsis/cmsis-projects';

const NEWS_TIMEOUT_MS = 8000;

/** Has the backend update a folder, and tells the user what came of it. */
@injectable()
export class CmsisUpdater {
    @inject(CmsisProjects) private readonly projects!: CmsisProjects;
    @inject(DebugService) private readonly debuggers!: DebugService;
    @inject(MessageService) private readonly messages!: MessageService;

    /** Every build rewrites the file, and should not repeat the same complaints. */
    private readonly lastComplaints = new Map<string, string[]>();

    async update(file: URI, folder: URI, asked: boolean): Promise<void> {
        const known = !asked && this.lastComplaints.get(folder.toString()) || [];
        const complain = (severity: 'warn' | 'error', texts: string[]): void => {
            this.lastComplaints.set(folder.toString(), texts);
            texts.filter(text => !known.includes(text)).forEach(text => void this.messages[severity](asPlainMarkdown(text)));
        };
        try {
            const { written, warnings, handsOverTo } = await this.projects.update(file.toString(), folder.toString());
            if (written.length > 0 || asked) {
                const news = written.length > 0
                    ? nls.localize('boardside/cmsis/updated', 'Updated the debug configurations and tasks from {0}.', file.path.base)
                    : nls.localize('boardside/cmsis/upToDate', 'The debug configurations and tasks already match {0}.', file.path.base);
                void this.messages.info(asPlainMarkdown(news), { timeout: NEWS_TIMEOUT_MS });
            }
            complain('warn', [...warnings, ...await this.warnOfNoExtension(handsOverTo)]);
        } catch (error) {
            complain('error', [nls.localize('boardside/cmsis/failed', 'The CMSIS entries were not updated. {0}', messageOf(error))]);
        }
    }

    private async warnOfNoExtension(type?: string): Promise<string[]> {
        return !type || (await this.debuggers.debugTypes()).includes(type) ? [] : [
            nls.localize('boardside/cmsis/noExtension', 'No extension runs configurations of type "{0}". Install the one from Arm.', type)
        ];
    }
}
