import { Emitter } from '@theia/core/lib/common';
import { inject, injectable, postConstruct } from '@theia/core/shared/inversify';
import { WorkspaceTrustService } from '@theia/workspace/lib/browser/workspace-trust-service';
import { MonitorPreferences, Settings } from './monitor-preferences';

/** For the settings that name commands to send. A workspace may set them only once it is trusted. */
@injectable()
export class TrustedPreferences {
    @inject(MonitorPreferences) private readonly preferences!: MonitorPreferences;
    @inject(WorkspaceTrustService) private readonly trust!: WorkspaceTrustService;

    private readonly changeEmitter = new Emitter<void>();
    readonly onDidChange = this.changeEmitter.event;
    private trusted = false;

    @postConstruct()
    protected init(): void {
        const setTrusted = (trusted: boolean): void => {
            this.trusted = trusted;
            this.changeEmitter.fire();
        };
        this.trust.onDidChangeWorkspaceTrust(setTrusted);
        void this.trust.getWorkspaceTrust().then(setTrusted);
        this.preferences.onDidChange(() => this.changeEmitter.fire());
    }

    get ready(): Promise<void> {
        return this.preferences.ready;
    }

    get<K extends keyof Settings>(name: K): Settings[K] {
        return this.trusted ? this.preferences.get(name) : this.preferences.getFromUser(name);
    }
}
