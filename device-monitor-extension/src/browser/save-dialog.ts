import { ConfirmDialog } from '@theia/core/lib/browser';
import { URI, environment, nls } from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import { FileDialogService, SaveFileDialogProps } from '@theia/filesystem/lib/browser';
import { FileService } from '@theia/filesystem/lib/browser/file-service';
import { WorkspaceService } from '@theia/workspace/lib/browser';

/** Asks for a file to write. Theia's dialog warns of one that exists only on the desktop, where it is the system's. */
@injectable()
export class SaveDialog {
    @inject(FileDialogService) private readonly dialogs!: FileDialogService;
    @inject(FileService) private readonly files!: FileService;
    @inject(WorkspaceService) private readonly workspace!: WorkspaceService;

    /** `complete` can add to the name that was typed. */
    async ask(props: SaveFileDialogProps, complete = (typed: URI): URI => typed): Promise<URI | undefined> {
        const typed = await this.dialogs.showSaveDialog(props, this.workspace.tryGetRoots()[0]);
        if (!typed) {
            return undefined;
        }
        const uri = complete(typed);
        const wasWarned = environment.electron.is() && uri.isEqual(typed);
        if (wasWarned || !await this.files.exists(uri)) {
            return uri;
        }
        const msg = nls.localize('boardside/replaceFile', '{0} exists already. Replace it?', uri.path.base);
        return await new ConfirmDialog({ title: props.title, msg, ok: nls.localizeByDefault('Replace') }).open() ? uri : undefined;
    }
}
