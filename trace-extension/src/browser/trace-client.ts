import { FrontendApplicationContribution, OpenerService, open } from '@theia/core/lib/browser';
import { Emitter, MessageService, PreferenceScope, PreferenceService, URI } from '@theia/core/lib/common';
import { timeout } from '@theia/core/lib/common/promise-util';
import { inject, injectable } from '@theia/core/shared/inversify';
import { WorkspaceService } from '@theia/workspace/lib/browser';
import { messageOfFailure } from '@boardside/debug-extension/lib/browser/session/target-session';
import { asPlainMarkdown } from '@boardside/device-monitor-extension/lib/browser/monitor-model';
import { Place } from '../common/firmware';
import { DEMO_SOURCE, TraceService, TraceSettings, TraceStatus } from '../common/trace-protocol';
import { SETTING_NAMES, settingId } from './trace-preferences';
import { keepingFocus } from './view/keep-focus';

const POLL_MS = { open: 200, closed: 1000 };

/** This window's view of the backend's trace. It asks for what it shows, so a flood of trace never reaches the page. */
@injectable()
export class TraceClient implements FrontendApplicationContribution {
    @inject(TraceService) readonly service!: TraceService;
    @inject(PreferenceService) private readonly preferences!: PreferenceService;
    @inject(WorkspaceService) private readonly workspace!: WorkspaceService;
    @inject(MessageService) private readonly messages!: MessageService;
    @inject(OpenerService) private readonly openers!: OpenerService;

    status?: TraceStatus;
    private readonly changes = new Emitter<void>();
    readonly onDidChange = this.changes.event;

    get isOpen(): boolean {
        return this.status !== undefined && this.status.phase !== 'closed';
    }

    get root(): URI | undefined {
        return this.workspace.tryGetRoots()[0]?.resource;
    }

    get settings(): TraceSettings {
        const given = SETTING_NAMES.map(name => [name, this.preferences.get(settingId(name))]).filter(([, value]) => value);
        return { folder: this.root?.path.fsPath(), ...Object.fromEntries(given) };
    }

    /** The settings hold for it, which they do not for the demo or a debug session. */
    private get usesSettings(): boolean {
        return this.status?.options.sessionId === undefined && this.status?.options.elf !== DEMO_SOURCE;
    }

    onStart(): void {
        void this.poll();
        this.preferences.onPreferenceChanged(({ preferenceName }) => {
            const name = SETTING_NAMES.find(candidate => settingId(candidate) === preferenceName);
            if (name && this.usesSettings && JSON.stringify(this.settings[name]) !== JSON.stringify(this.status?.options[name])) {
                void this.report(() => this.service.configure({ [name]: this.settings[name] }));
            }
        });
    }

    async refresh(): Promise<void> {
        const status = await this.service.status().catch(() => undefined);
        if (JSON.stringify(status) !== JSON.stringify(this.status)) {
            this.status = status;
            this.changes.fire();
        }
    }

    /** For the trace that is open, and for those to come. */
    async change<Name extends typeof SETTING_NAMES[number]>(name: Name, value: TraceSettings[Name]): Promise<void> {
        await this.service.configure({ [name]: value });
        await this.refresh();
        if (this.usesSettings) {
            await this.preferences.set(settingId(name), value, this.root ? PreferenceScope.Workspace : PreferenceScope.User);
        }
    }

    /** Tells the user when it fails. */
    async report(action: () => unknown): Promise<void> {
        try {
            await action();
        } catch (failure) {
            void this.messages.error(asPlainMarkdown(messageOfFailure(failure)));
        }
        await this.refresh();
    }

    async showInEditor({ path, line = 1 }: Place, mode: 'activate' | 'reveal' = 'activate'): Promise<void> {
        const selection = { start: { line: line - 1, character: 0 } };
        if (path) {
            const show = (): Promise<unknown> => open(this.openers, URI.fromFilePath(path), { mode, selection, revealOption: 'auto' });
            await this.report(mode === 'reveal' ? () => keepingFocus(show) : show);
        }
    }

    private async poll(): Promise<never> {
        for (;;) {
            await this.refresh();
            await timeout(POLL_MS[this.isOpen ? 'open' : 'closed']);
        }
    }
}
