import { QuickInputService } from '@theia/core/lib/browser';
import { MessageService, nls } from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import { DebugSession } from '@theia/debug/lib/browser/debug-session';
import { FileDialogService } from '@theia/filesystem/lib/browser';
import { FileService } from '@theia/filesystem/lib/browser/file-service';
import { WorkspaceService } from '@theia/workspace/lib/browser';
import { asPlainMarkdown } from '@boardside/device-monitor-extension/lib/browser/monitor-model';
import { SaveDialog } from '@boardside/device-monitor-extension/lib/browser/save-dialog';
import { decodeSavedText } from '@boardside/device-monitor-extension/lib/common/text/saved-bytes';
import { toAddress } from '../../common/gdb/remote-packets';
import { Segment, formatIntelHex, parseIntelHex } from '../../common/intel-hex';
import { messageOfFailure, toBase64 } from '../session/target-session';
import { readSegments } from './memory-access';

const MAX_BYTES = 2 ** 24;
const MAX_FILE_BYTES = 3 * MAX_BYTES;
const CHUNK = 4096;
const FILTERS = { 'Intel HEX': ['hex', 'ihex'] };

const sizeOf = (segments: readonly Segment[]): number => segments.reduce((sum, { bytes }) => sum + bytes.length, 0);

const offsetsIn = (length: number): number[] => Array.from({ length: Math.ceil(length / CHUNK) }, (_, index) => index * CHUNK);

/** Saves a range of memory as Intel HEX, and writes such a file back. */
@injectable()
export class MemoryFiles {
    @inject(FileDialogService) private readonly dialogs!: FileDialogService;
    @inject(SaveDialog) private readonly saveDialog!: SaveDialog;
    @inject(FileService) private readonly files!: FileService;
    @inject(WorkspaceService) private readonly workspace!: WorkspaceService;
    @inject(QuickInputService) private readonly quickInput!: QuickInputService;
    @inject(MessageService) private readonly messages!: MessageService;

    async save(session: DebugSession, address: number, shownLength: number): Promise<void> {
        const length = Number(await this.quickInput.input({
            prompt: nls.localize('boardside/memory/howMany', 'How many bytes from {0}?', toAddress(address)),
            value: String(shownLength),
            validateInput: async text =>
                Number.isInteger(+text) && +text > 0 && +text <= Math.min(MAX_BYTES, 2 ** 32 - address)
                    ? undefined
                    : nls.localize(
                          'boardside/memory/badLength',
                          'Give 1 to {0}, in decimal or with 0x.',
                          Math.min(MAX_BYTES, 2 ** 32 - address)
                      )
        }));
        const title = nls.localize('boardside/memory/save', 'Save Memory');
        const uri = length && await this.saveDialog.ask({ title, filters: FILTERS, inputValue: `${toAddress(address)}.hex` });
        await (uri && this.report(title, async each => {
            const segments: Segment[] = [];
            await each(
                offsetsIn(length),
                async offset =>
                    void segments.push(
                        ...(
                            await readSegments(session, {
                                memoryReference: String(address),
                                offset,
                                count: Math.min(CHUNK, length - offset)
                            })
                        ).segments
                    )
            );
            if (segments.length === 0) {
                throw new Error(nls.localize('boardside/memory/nothing', 'None of it can be read, so no file was written.'));
            }
            await this.files.write(uri, formatIntelHex(segments));
            return nls.localize('boardside/memory/saved', 'Saved {0} of {1} bytes to {2}.', sizeOf(segments), length, uri.path.base);
        }));
    }

    async restore(session: DebugSession): Promise<void> {
        const title = nls.localize('boardside/memory/restore', 'Restore Memory');
        const uri = await this.dialogs.showOpenDialog({ title, filters: FILTERS }, this.workspace.tryGetRoots()[0]);
        await (uri && this.report(`${title} (${uri.path.base})`, async each => {
            const { value } = await this.files.readFile(uri, { limits: { size: MAX_FILE_BYTES } });
            // The whole file is checked before the first byte is written.
            const segments = parseIntelHex(decodeSavedText(value.buffer));
            const chunks = segments.flatMap(({ address, bytes }) =>
                offsetsIn(bytes.length).map(offset => ({ address: address + offset, bytes: bytes.subarray(offset, offset + CHUNK) })));
            await each(chunks, ({ address, bytes }) =>
                session.sendRequest('writeMemory', { memoryReference: String(address), data: toBase64(bytes) })
            );
            return nls.localize('boardside/memory/restored', 'Wrote {0} bytes from {1}.', sizeOf(segments), uri.path.base);
        }));
    }

    /** `each` shows progress, and stops at Cancel. */
    private async report(
        title: string,
        job: (each: <T>(items: T[], action: (item: T) => Promise<unknown>) => Promise<void>) => Promise<string>
    ): Promise<void> {
        let cancelled = false;
        const progress = await this.messages.showProgress(
            { text: asPlainMarkdown(title), options: { cancelable: true } },
            () => (cancelled = true)
        );
        try {
            const outcome = await job(async (items, action) => {
                for (const [done, item] of items.entries()) {
                    if (cancelled) {
                        throw new Error(
                            nls.localize('boardside/memory/cancelled', 'Cancelled after {0}%.', Math.floor((100 * done) / items.length))
                        );
                    }
                    progress.report({ work: { done, total: items.length } });
                    await action(item);
                }
            });
            void this.messages.info(asPlainMarkdown(outcome));
        } catch (failure) {
            void this.messages.error(asPlainMarkdown(`${title}: ${messageOfFailure(failure)}`));
        } finally {
            progress.cancel();
        }
    }
}
