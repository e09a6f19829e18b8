import { inject, injectable } from '@theia/core/shared/inversify';
import { TaskConfiguration } from '@theia/task/lib/common';
import { Task } from '@theia/task/lib/node';
import { ProcessTaskRunner } from '@theia/task/lib/node/process/process-task-runner';
import { BoardRegistry } from './board-registry';
import { wantsPort } from './port-request';

/** Frees a board's port for a task that needs it, and takes it back when the task ends. */
@injectable()
export class LendingTaskRunner extends ProcessTaskRunner {
    @inject(BoardRegistry) private readonly boards!: BoardRegistry;

    override async run(configuration: TaskConfiguration, context?: string): Promise<Task> {
        const wanted = this.boards.all.filter(({ state }) => state.phase !== 'disconnected' && wantsPort(configuration, state));
        const loans = await Promise.all(wanted.map(board => board.connection.lend()));
        const takeBack = (): void => loans.splice(0).forEach(loan => loan());
        try {
            const task = await super.run(configuration, context);
            task.onExit(takeBack);
            return task;
        } catch (error) {
            takeBack();
            throw error;
        }
    }
}
