import { nls } from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import { MonacoWorkspace } from '@theia/monaco/lib/browser/monaco-workspace';
import { QuickOpenTask, TaskRunQuickOpenItem } from '@theia/task/lib/browser/quick-open-task';
import { TaskNameResolver } from '@theia/task/lib/browser/task-name-resolver';
import { TaskConfiguration } from '@theia/task/lib/common';
import { Project } from '../../common/build/build-protocol';

/** One type for all build systems, since VS Code extensions own `cmake` and `west`. */
export const TASK_TYPE = 'boardside';

export function taskFor({ system, folder }: Project, root: string): TaskConfiguration {
    return {
        type: TASK_TYPE, system, folder,
        label: `${system}: build${folder === '.' ? '' : ` ${folder}`}`,
        group: 'build',
        problemMatcher: ['$gcc'],
        runOptions: { reevaluateOnRerun: true },
        // Theia reads each of these under both names.
        source: TASK_TYPE, _source: TASK_TYPE, scope: root, _scope: root
    };
}

/** Theia's name for a detected task changes once it is in `tasks.json`, which would break a `preLaunchTask`. */
@injectable()
export class StableTaskNames extends TaskNameResolver {
    override resolve(task: TaskConfiguration): string {
        return task.type === TASK_TYPE && task.label ? task.label : super.resolve(task);
    }
}

/** Theia's Run Build Task offers only what is in `tasks.json`, and builds without saving. */
@injectable()
export class DetectedTaskPicker extends QuickOpenTask {
    @inject(MonacoWorkspace) private readonly editors!: MonacoWorkspace;

    override async runBuildOrTestTask(kind: 'build' | 'test'): Promise<void> {
        await Promise.all(this.editors.textDocuments.filter(({ dirty, uri }) => dirty && uri.startsWith('file:')).map(file => file.save()));
        return super.runBuildOrTestTask(kind);
    }

    protected override async doInit(token: number): Promise<void> {
        await super.doInit(token);
        const listed = this.getTaskItems().map(item => (item as TaskRunQuickOpenItem).task);
        const gear = { iconClass: 'codicon-gear', tooltip: nls.localizeByDefault('Configure Task') };
        const items = (await this.taskService.getProvidedTasks(token, TASK_TYPE))
            .filter(task => !listed.some(other => this.taskDefinitionRegistry.compareTasks(task, other)))
            .map(task => new TaskRunQuickOpenItem(token, task, this.taskService, this.workspaceService.isMultiRootWorkspaceOpened,
                this.taskDefinitionRegistry, this.taskNameResolver, this.taskSourceResolver, this.taskConfigurationManager, [gear]));
        if (items.length > 0) {
            const contributed = this.items.findLastIndex(item => item.type === 'separator');
            this.items.splice(contributed, 0, { type: 'separator', label: nls.localize('boardside/build/detected', 'detected') }, ...items);
        }
    }
}
