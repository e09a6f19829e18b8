import { FrontendApplicationContribution, Navigatable, Widget } from '@theia/core/lib/browser';
import { FrontendApplicationStateService } from '@theia/core/lib/browser/frontend-application-state';
import { TabBarToolbarContribution, TabBarToolbarRegistry } from '@theia/core/lib/browser/shell/tab-bar-toolbar';
import { CommandContribution, CommandRegistry, Emitter, Event, URI, nls } from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import { EditorManager, EditorWidget } from '@theia/editor/lib/browser';
import { FileSearchService } from '@theia/file-search/lib/common/file-search-service';
import { FileService } from '@theia/filesystem/lib/browser/file-service';
import { FileChangeType } from '@theia/filesystem/lib/common/files';
import { TestController, TestItem, TestRun, TestRunProfile, TestRunProfileKind, TestService } from '@theia/test/lib/browser/test-service';
import { CollectionDelta, DeltaKind, TreeDelta } from '@theia/test/lib/common/tree-delta';
import { WorkspaceService } from '@theia/workspace/lib/browser';
import { isUiTest } from '../../common/ui-test/ui-test';
import { MonitorCommands } from '../monitor-commands';
import { TestConnection } from './test-connection';
import { UiTestRun } from './ui-test-run';
import { UiTestRunner } from './ui-test-runner';

const { RUN_TEST, UPDATE_TEST } = MonitorCommands;
/** A Zephyr workspace has tens of thousands of YAML files, so past the limit only the name tells. */
const SEARCHES = [{ pattern: '*.uitest.{yaml,yml}', limit: 10_000 }, { pattern: '*.{yaml,yml}', limit: 1000 }];
const KEPT_RUNS = 20;
const SEARCH_DELAY_MS = 1000;

const isYaml = (uri: URI): boolean => uri.scheme === 'file' && /^\.ya?ml$/i.test(uri.path.ext);

/** The workspace's UI tests in the Testing view. */
@injectable()
export class UiTestController implements TestController, FrontendApplicationContribution, CommandContribution, TabBarToolbarContribution {
    @inject(TestService) private readonly testService!: TestService;
    @inject(TestConnection) private readonly connection!: TestConnection;
    @inject(UiTestRunner) private readonly runner!: UiTestRunner;
    @inject(FileSearchService) private readonly search!: FileSearchService;
    @inject(FileService) private readonly files!: FileService;
    @inject(WorkspaceService) private readonly workspace!: WorkspaceService;
    @inject(EditorManager) private readonly editors!: EditorManager;
    @inject(FrontendApplicationStateService) private readonly application!: FrontendApplicationStateService;

    readonly id = 'boardside-ui-tests';
    readonly label = nls.localize('boardside/test/controller', 'UI tests');
    readonly canResolveChildren = false;
    readonly testRunProfiles = [
        this.profile(nls.localize('boardside/test/run', 'Run on the board'), false),
        this.profile(nls.localize('boardside/test/update', 'Update the screens'), true)
    ];
    tests: TestItem[] = [];
    testRuns: UiTestRun[] = [];
    private runCount = 0;
    private searchTimer?: number;
    private readonly itemChanges = new Emitter<TreeDelta<string, TestItem>[]>();
    readonly onItemsChanged = this.itemChanges.event;
    private readonly runChanges = new Emitter<CollectionDelta<TestRun, TestRun>>();
    readonly onRunsChanged = this.runChanges.event;
    readonly onProfilesChanged = Event.None;

    onStart(): void {
        void this.application.reachedState('ready').then(() => this.refreshTests());
        this.workspace.onWorkspaceChanged(() => this.refreshTests());
        this.files.onDidFilesChange(({ changes }) => {
            const changed = changes.map(({ resource }) => resource);
            // A folder that goes or moves is reported without its files.
            const affected = this.tests.map(({ uri }) => uri!).filter(uri => changed.some(resource => resource.isEqualOrParent(uri)));
            const uris = [...affected, ...changed.filter(isYaml).slice(0, SEARCHES[1].limit)].map(String);
            if (uris.length > 0) {
                void this.reconsider(uris);
            }
            this.searchSoon(changes.filter(({ type }) => type === FileChangeType.ADDED).map(({ resource }) => resource));
        });
    }

    registerCommands(registry: CommandRegistry): void {
        for (const [command, update] of [[RUN_TEST, false], [UPDATE_TEST, true]] as const) {
            registry.registerCommand(command, {
                isEnabled: given => this.testOf(given) !== undefined,
                execute: given => this.run([this.itemOf(this.testOf(given)!)], update)
            });
        }
    }

    registerToolbarItems(toolbar: TabBarToolbarRegistry): void {
        const isVisible = (widget?: Widget): boolean => Navigatable.is(widget) && this.testOf(widget) !== undefined;
        toolbar.registerItem({ id: RUN_TEST.id, command: RUN_TEST.id, tooltip: RUN_TEST.label, isVisible });
    }

    async refreshTests(): Promise<void> {
        const rootUris = (await this.workspace.roots).map(({ resource }) => resource.toString());
        const found = rootUris.length === 0 ? [] : await Promise.all(SEARCHES.map(({ pattern, limit }) =>
            this.search.find('', { rootUris, includePatterns: [pattern], limit, fuzzyMatch: false })));
        await this.reconsider([...this.tests.map(({ id }) => id), ...found.flat()]);
    }

    resolveChildren(): void { }

    clearRuns(): void {
        this.keepRuns(({ isRunning }) => isRunning);
    }

    /** A folder that arrives is reported without its files too. A build makes many, so it waits for quiet. */
    private searchSoon(added: URI[]): void {
        if (added.some(({ path }) => !path.ext && !path.toString().includes('/.git/'))) {
            window.clearTimeout(this.searchTimer);
            this.searchTimer = window.setTimeout(() => this.refreshTests(), SEARCH_DELAY_MS);
        }
    }

    private profile(label: string, update: boolean): TestRunProfile {
        return {
            label, kind: TestRunProfileKind.Run, isDefault: !update, canConfigure: false, tag: '', configure: () => undefined,
            run: (_, included, excluded) => this.run(included.filter(item => !excluded.includes(item)), update)
        };
    }

    /** From a URI or an editor, or else the current editor. */
    private testOf(given: unknown = this.editors.currentEditor): URI | undefined {
        if (given instanceof EditorWidget) {
            const { uri, document } = given.editor;
            return isYaml(uri) && isUiTest(uri.path.base, document.getText()) ? uri : undefined;
        }
        return given instanceof URI || typeof given === 'string' ? new URI(String(given)) : undefined;
    }

    private itemOf(uri: URI): TestItem {
        const [id, start] = [uri.toString(), { line: 0, character: 0 }];
        return (
            this.tests.find(test => test.id === id) ?? {
                id,
                uri,
                path: [id],
                label: uri.path.base,
                description: this.workspace.getWorkspaceRootUri(uri)?.relative(uri.parent)?.toString(),
                range: { start, end: start },
                controller: this,
                parent: undefined,
                tags: [],
                tests: [],
                busy: false,
                canResolveChildren: false,
                resolveChildren: () => undefined
            }
        );
    }

    private async reconsider(uris: string[]): Promise<void> {
        const asked = new Set(uris);
        const picked = await this.connection.service.pickTests([...asked]);
        const before = this.tests;
        this.tests = [...before.filter(({ id }) => !asked.has(id)), ...picked.map(uri => this.itemOf(new URI(uri)))].sort((a, b) =>
            a.id.localeCompare(b.id)
        );
        if (this.tests.length > 0 && !this.testService.getControllers().includes(this)) {
            this.testService.registerTestController(this);
        } else if (before.length !== this.tests.length || before.some((test, index) => test !== this.tests[index])) {
            // The view reads the whole list again.
            this.itemChanges.fire([{ type: DeltaKind.ADDED, path: [this.id] }]);
        }
    }

    private run(items: readonly TestItem[], update: boolean): Promise<void> {
        const run = new UiTestRun(String(++this.runCount), `${this.label} ${new Date().toLocaleTimeString()}`, this, items);
        this.keepRuns((_, index) => index > this.testRuns.length - KEPT_RUNS);
        this.testRuns.push(run);
        this.runChanges.fire({ added: [run] });
        return this.runner.run(run, update);
    }

    private keepRuns(keeps: (run: UiTestRun, index: number) => boolean): void {
        const kept = this.testRuns.filter(keeps);
        const removed = this.testRuns.filter(run => !kept.includes(run));
        this.testRuns = kept;
        this.runChanges.fire({ removed });
    }
}
