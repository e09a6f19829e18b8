import { FrontendApplicationContribution } from '@theia/core/lib/browser';
import { inject, injectable } from '@theia/core/shared/inversify';
import { WorkspaceTrustService } from '@theia/workspace/lib/browser/workspace-trust-service';
import { MonitorModel } from '../monitor-model';
import { MonitorPreferences } from '../monitor-preferences';

/** Tells the backend the dump and key commands that the user set by hand. A workspace may set them only once it is trusted. */
@injectable()
export class CustomCommands implements FrontendApplicationContribution {
    @inject(MonitorModel) private readonly model!: MonitorModel;
    @inject(MonitorPreferences) private readonly preferences!: MonitorPreferences;
    @inject(WorkspaceTrustService) private readonly trust!: WorkspaceTrustService;

    private trusted = false;

    onStart(): void {
        const setTrusted = (trusted: boolean): Promise<void> => {
            this.trusted = trusted;
            return this.send();
        };
        this.trust.onDidChangeWorkspaceTrust(setTrusted);
        void this.trust.getWorkspaceTrust().then(setTrusted);
        this.preferences.onDidChange(() => this.send());
        this.model.service.onDidOpenConnection(() => this.send());
    }

    private async send(): Promise<void> {
        await this.preferences.ready;
        const read = (name: 'dumpCommand' | 'keyCommand'): string =>
            this.trusted ? this.preferences.get(name) : this.preferences.getFromUser(name);
        await this.model.service.setCustomCommands({ dumpCommand: read('dumpCommand'), keyCommand: read('keyCommand') });
    }
}
