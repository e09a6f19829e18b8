import { MessageService, QuickInputService, URI, nls } from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import { TaskResolver } from '@theia/task/lib/browser';
import { ProcessTaskResolver } from '@theia/task/lib/browser/process/process-task-resolver';
import { TaskConfiguration } from '@theia/task/lib/common';
import { VariableResolverService } from '@theia/variable-resolver/lib/browser';
import { BuildOptions, BuildService, Commands } from '../../common/build/build-protocol';
import { buildOptionsOf } from './build-options';

/** Decides on the command line just before a task runs, when the workspace is trusted and the state of the build folder is known. */
@injectable()
export class BuildTaskResolver implements TaskResolver {
    @inject(BuildService) private readonly builds!: BuildService;
    @inject(ProcessTaskResolver) private readonly processResolver!: ProcessTaskResolver;
    @inject(VariableResolverService) private readonly variables!: VariableResolverService;
    @inject(QuickInputService) private readonly quickInput!: QuickInputService;
    @inject(MessageService) private readonly messages!: MessageService;

    async resolveTask(task: TaskConfiguration): Promise<TaskConfiguration> {
        const root = new URI(String(task._scope));
        const folder = root.resolve(task.folder).normalizePath();
        const options = await this.variables.resolve(this.optionsOf(task), { context: root, configurationSection: 'tasks' });
        const commands = await this.plan(task, folder, options);
        // Theia would quote only for spaces, and leave a board's or a folder's other characters to the shell.
        const quoted = (value: string): unknown => /^[\w./=-]+$/.test(value) ? value : { value, quoting: 'strong' };
        const [, , ...args] = commands.flatMap(words => ['&&', ...words.map(quoted)]);
        return this.processResolver.resolveTask({
            ...task, executionType: 'shell', command: commands[0][0], args, options: { ...task.options, cwd: folder.path.fsPath() }
        });
    }

    private optionsOf(task: TaskConfiguration): BuildOptions {
        try {
            return buildOptionsOf(task);
        } catch (error) {
            // Theia only logs what a resolver throws.
            void this.messages.error(`${task.label}: ${(error as Error).message}`);
            throw error;
        }
    }

    private async plan(task: TaskConfiguration, folder: URI, options: BuildOptions | undefined): Promise<Commands> {
        if (!options) {
            throw new Error('The user cancelled it.');
        }
        const plan = await this.builds.plan(task.system, folder.toString(), options);
        if (plan !== 'needsBoard') {
            return plan;
        }
        const board = await this.askForBoard(folder);
        return this.plan(task, folder, board ? { ...options, board } : undefined);
    }

    private async askForBoard(folder: URI): Promise<string | undefined> {
        const answer = await this.quickInput.input({
            title: nls.localize('boardside/build/boardTitle', 'Board for {0}', folder.path.base),
            prompt: nls.localize('boardside/build/boardPrompt', '"west boards" lists the names. The build folder remembers your choice.'),
            placeHolder: 'nrf52840dk/nrf52840',
            ignoreFocusLost: true
        });
        return answer?.trim();
    }
}
