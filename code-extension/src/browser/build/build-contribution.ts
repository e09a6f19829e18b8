import { KeybindingContribution, KeybindingRegistry, RemoteConnectionProvider, ServiceConnectionProvider } from '@theia/core/lib/browser';
import { nls } from '@theia/core/lib/common';
import { inject, injectable, interfaces } from '@theia/core/shared/inversify';
import {
    ProblemMatcherRegistry, TaskContribution, TaskDefinitionRegistry, TaskProviderRegistry, TaskResolverRegistry
} from '@theia/task/lib/browser';
import { QuickOpenTask } from '@theia/task/lib/browser/quick-open-task';
import { TaskCommands } from '@theia/task/lib/browser/task-frontend-contribution';
import { TaskNameResolver } from '@theia/task/lib/browser/task-name-resolver';
import { TaskConfiguration } from '@theia/task/lib/common';
import { WorkspaceService } from '@theia/workspace/lib/browser';
import { BUILD_PATH, BuildService } from '../../common/build/build-protocol';
import { GCC_PATTERN } from '../../common/build/gcc-pattern';
import { BuildTaskResolver } from './build-task-resolver';
import { DetectedTaskPicker, StableTaskNames, TASK_TYPE, taskFor } from './detected-tasks';

const IDENTITY = {
    system: { type: 'string', description: nls.localize('boardside/build/system', 'west, cmake or make.') },
    folder: { type: 'string', description: nls.localize('boardside/build/folder', 'The folder of the project, from the workspace folder.') }
} as const;

@injectable()
class BuildContribution implements TaskContribution, KeybindingContribution {
    @inject(BuildService) private readonly builds!: BuildService;
    @inject(BuildTaskResolver) private readonly resolver!: BuildTaskResolver;
    @inject(WorkspaceService) private readonly workspace!: WorkspaceService;
    @inject(TaskDefinitionRegistry) private readonly definitions!: TaskDefinitionRegistry;
    @inject(ProblemMatcherRegistry) private readonly matchers!: ProblemMatcherRegistry;

    registerProviders(providers: TaskProviderRegistry): void {
        const names = Object.keys(IDENTITY);
        this.definitions.register({
            taskType: TASK_TYPE, source: TASK_TYPE, properties: { required: names, all: names, schema: { properties: IDENTITY } }
        });
        this.matchers.register({
            name: 'gcc', owner: 'gcc', source: 'gcc', fileLocation: 'absolute', pattern: GCC_PATTERN,
            label: nls.localize('boardside/build/gcc', 'GCC and linker problems')
        });
        providers.register(TASK_TYPE, { provideTasks: () => this.detect() });
    }

    registerResolvers(resolvers: TaskResolverRegistry): void {
        // What a task resolver returns would be overwritten by the user's `options`.
        resolvers.registerExecutionResolver(TASK_TYPE, this.resolver);
    }

    registerKeybindings(keybindings: KeybindingRegistry): void {
        keybindings.registerKeybinding({ command: TaskCommands.TASK_RUN_BUILD.id, keybinding: 'ctrlcmd+shift+b' });
    }

    private async detect(): Promise<TaskConfiguration[]> {
        const roots = (await this.workspace.roots).map(({ resource }) => resource.toString());
        const tasks = roots.map(async root => (await this.builds.findProjects(root)).map(project => taskFor(project, root)));
        return (await Promise.all(tasks)).flat();
    }
}

export function bindBuild(bind: interfaces.Bind, rebind: interfaces.Rebind): void {
    bind(BuildService).toDynamicValue(({ container }) =>
        container.get<ServiceConnectionProvider>(RemoteConnectionProvider).createProxy(BUILD_PATH)).inSingletonScope();
    bind(BuildTaskResolver).toSelf().inSingletonScope();
    bind(BuildContribution).toSelf().inSingletonScope();
    [TaskContribution, KeybindingContribution].forEach(contribution => bind(contribution).toService(BuildContribution));
    rebind(QuickOpenTask).to(DetectedTaskPicker).inSingletonScope();
    rebind(TaskNameResolver).to(StableTaskNames).inSingletonScope();
}
