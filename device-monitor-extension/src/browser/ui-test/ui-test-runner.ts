import { ApplicationShell } from '@theia/core/lib/browser';
import { CommandService, MessageService, nls } from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import { TestExecutionState, TestItem } from '@theia/test/lib/browser/test-service';
import { WorkspaceTrustService } from '@theia/workspace/lib/browser/workspace-trust-service';
import { Board } from '../board/board';
import { Boards } from '../board/boards';
import { MonitorCommands } from '../monitor-commands';
import { asPlainMarkdown } from '../monitor-model';
import { Failure, FailureWidget } from './failure-widget';
import { TestConnection } from './test-connection';
import { UiTestRun } from './ui-test-run';

export const FailureFactory = Symbol('FailureFactory');

/** Runs tests on the board that was used last, one after the other. */
@injectable()
export class UiTestRunner {
    @inject(Boards) private readonly boards!: Boards;
    @inject(TestConnection) private readonly connection!: TestConnection;
    @inject(WorkspaceTrustService) private readonly trust!: WorkspaceTrustService;
    @inject(ApplicationShell) private readonly shell!: ApplicationShell;
    @inject(CommandService) private readonly commands!: CommandService;
    @inject(MessageService) private readonly messages!: MessageService;
    @inject(FailureFactory) private readonly createFailureView!: () => FailureWidget;

    private queue = Promise.resolve();

    run(run: UiTestRun, update: boolean): Promise<void> {
        run.items.forEach(item => run.setState(item, { state: TestExecutionState.Queued }));
        return this.queue = this.queue.then(() => this.runNow(run, update)).catch(() => undefined).finally(() => run.end());
    }

    private async runNow(run: UiTestRun, update: boolean): Promise<void> {
        const { token } = run.cancellation;
        // A test sends the workspace's commands to a board, and an update writes its files.
        if (!await this.trust.requestWorkspaceTrust() || !await this.connect(this.boards.of())) {
            return;
        }
        const board = this.boards.of();
        await Promise.all([this.shell.saveAll(), board.cursor.seek()]);
        const progress = await this.messages.showProgress(
            { text: nls.localize('boardside/test/running', 'Running UI tests'), options: { cancelable: true } }, () => run.cancel());
        const failures: Failure[] = [];
        try {
            for (const [done, item] of run.items.entries()) {
                if (token.isCancellationRequested) {
                    break;
                }
                run.setState(item, { state: TestExecutionState.Running });
                this.connection.onStep = step => {
                    run.print(item, step);
                    progress.report({ message: asPlainMarkdown(`${item.label}, ${step}`), work: { done, total: run.items.length } });
                };
                const running = this.connection.service.run(board.id, item.uri!.toString(), update ? run.id : undefined, token);
                const result = await board.model.report(running);
                if (!result) {
                    break;
                }
                run.setResult(item, result);
                failures.push(...result.status === 'failed' || result.status === 'error' ? [{ uri: item.uri!, result }] : []);
            }
        } finally {
            progress.cancel();
        }
        await this.show(failures, run.items.filter(item => run.getTestState(item)?.state === TestExecutionState.Passed));
    }

    private async connect({ id, model }: Board): Promise<boolean> {
        const isInUse = (): boolean => model.state.phase !== 'disconnected' || model.state.frameSource !== undefined;
        if (!isInUse()) {
            await this.commands.executeCommand(MonitorCommands.CONNECT.id, { boardId: id });
        }
        if (!isInUse()) {
            void this.messages.warn(nls.localize('boardside/test/noBoard', 'UI tests need a board. Connect one in the Device Monitor.'));
        }
        return isInUse();
    }

    /** Earlier failures stay while their view is open, so that they can be worked through one by one. */
    private async show(latest: Failure[], passed: readonly TestItem[]): Promise<void> {
        const view = this.shell.getWidgetById(FailureWidget.ID) as FailureWidget | undefined;
        const earlier = (view?.failures ?? []).filter(({ uri }) => ![...latest, ...passed].some(other => other.uri?.isEqual(uri)));
        const failures = [...latest, ...earlier];
        view?.dispose();
        if (failures.length > 0) {
            await this.shell.addWidget(this.createFailureView().list(failures), { area: 'main' });
            await this.shell.revealWidget(FailureWidget.ID);
        }
    }
}
