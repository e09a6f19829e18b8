import { StorageService } from '@theia/core/lib/browser';
import { Emitter } from '@theia/core/lib/common';
import { inject, injectable, postConstruct } from '@theia/core/shared/inversify';
import { DebugSession } from '@theia/debug/lib/browser/debug-session';
import { DebugSessionManager } from '@theia/debug/lib/browser/debug-session-manager';
import { DeviceSummary, SvdService } from '../../common/svd/svd-model';
import { SessionFollower, listen, messageOfFailure } from '../session/target-session';
import { TargetRegisters } from './target-registers';

const STORAGE_KEY = 'boardside.peripherals';

interface Stored {
    /** For configurations that name no file. */
    chosenFile?: string;
    pins: [device: string, id: string][];
}

interface Shown {
    readonly file: string;
    /** Both are absent while it loads. */
    readonly device?: DeviceSummary;
    readonly error?: string;
}

/** Which file and which core the view shows. */
@injectable()
export class PeripheralsModel implements SessionFollower {
    @inject(SvdService) private readonly svd!: SvdService;
    @inject(DebugSessionManager) private readonly manager!: DebugSessionManager;
    @inject(StorageService) private readonly storage!: StorageService;

    private readonly rowsChanged = new Emitter<void>();
    readonly onDidChangeRows = this.rowsChanged.event;
    private readonly valuesChanged = new Emitter<void>();
    readonly onDidChangeValues = this.valuesChanged.event;

    shown?: Shown;
    private stored: Stored = { pins: [] };
    private readonly cores = new Map<DebugSession | undefined, { target: TargetRegisters; file?: string }>();

    @postConstruct()
    protected init(): void {
        this.onDidChangeRows(() => this.valuesChanged.fire());
        this.manager.onDidChangeActiveDebugSession(() => this.showCurrent());
        void this.storage.getData(STORAGE_KEY, this.stored).then(stored => {
            this.stored = stored;
            return this.showCurrent();
        });
    }

    /** Absent too while the rows are still those of another core's file. */
    get target(): TargetRegisters | undefined {
        const core = this.cores.get(this.manager.currentSession);
        return core?.file === this.shown?.file && this.shown?.device ? core?.target : undefined;
    }

    get pins(): string[] {
        return this.stored.pins.filter(([device]) => device === this.shown?.device?.name).map(([, id]) => id);
    }

    follow(session: DebugSession): void {
        const target = new TargetRegisters(session, () => this.valuesChanged.fire());
        listen(session, 'boardside/connected', ({ svdFile }) => {
            target.forget();
            this.cores.set(session, { target, file: svdFile ?? this.stored.chosenFile });
            void this.showCurrent();
        });
        session.onDispose(() => {
            this.cores.delete(session);
            this.valuesChanged.fire();
        });
    }

    async choose(file: string): Promise<void> {
        const core = this.cores.get(this.manager.currentSession);
        if (core) {
            core.file = file;
            core.target.forget();
        }
        this.store({ chosenFile: file });
        await this.load(file);
    }

    setPinned(id: string, pinned: boolean): void {
        const name = this.shown!.device!.name;
        const others = this.stored.pins.filter(([device, other]) => device !== name || other !== id);
        this.store({ pins: pinned ? [...others, [name, id]] : others });
        this.rowsChanged.fire();
    }

    private store(change: Partial<Stored>): void {
        void this.storage.setData(STORAGE_KEY, this.stored = { ...this.stored, ...change });
    }

    /** With no session, the last file stays for browsing. */
    private showCurrent(): Promise<void> {
        const core = this.cores.get(this.manager.currentSession);
        return this.load(core ? core.file : this.shown?.file ?? this.stored.chosenFile);
    }

    private async load(file: string | undefined): Promise<void> {
        const loading = this.shown = file === undefined ? undefined : { ...file === this.shown?.file ? this.shown : {}, file };
        this.rowsChanged.fire();
        if (loading) {
            const outcome = await this.svd.summary(loading.file).then(
                device => ({ device }),
                error => ({ error: messageOfFailure(error) })
            );
            if (this.shown === loading) {
                this.shown = { file: loading.file, ...outcome };
                this.rowsChanged.fire();
            }
        }
    }
}
