import { FileUri } from '@theia/core/lib/common/file-uri';
import { injectable } from '@theia/core/shared/inversify';
import { FileLocationKind, ProblemMatchData, ProblemMatcher, RunTaskOption, TaskConfiguration, TaskInfo } from '@theia/task/lib/common';
import { TaskServerImpl } from '@theia/task/lib/node/task-server';
import { DiagnosticSeverity, Range, uinteger } from 'vscode-languageserver-protocol';
import { GCC_PATTERN } from '../../common/build/gcc-pattern';
import { BuildProblem, GccOutput } from './gcc-output';

const isGcc = ({ pattern, watching }: ProblemMatcher): boolean => !watching && [pattern].flat()[0]?.regexp === GCC_PATTERN.regexp;

/** Applies `$gcc` itself: Theia's matchers take either absolute paths or paths relative to one fixed folder, and a build has both. */
@injectable()
export class GccTaskServer extends TaskServerImpl {
    override async run(config: TaskConfiguration, ctx?: string, option?: RunTaskOption): Promise<TaskInfo> {
        const customization = option?.customization;
        const gcc = customization?.problemMatcher?.find(isGcc);
        if (!customization || !gcc) {
            return super.run(config, ctx, option);
        }
        const problemMatcher = customization.problemMatcher!.filter(matcher => !isGcc(matcher));
        const info = await super.run(config, ctx, { customization: { ...customization, problemMatcher } });
        const cwd: string = config.options?.cwd ?? '';
        const output = new GccOutput(cwd.startsWith('file:') ? FileUri.fsPath(cwd) : cwd,
            gcc.fileLocation === FileLocationKind.Relative ? gcc.filePrefix : undefined);
        this.taskManager.get(info.taskId)?.onOutput(({ line }) => {
            const problem = output.read(line);
            if (problem) {
                this.fireTaskOutputProcessedEvent({ taskId: info.taskId, config, ctx, problems: [asMatch(problem, gcc)] });
            }
        });
        return info;
    }
}

function asMatch({ path, line, column, severity, message }: BuildProblem, description: ProblemMatcher): ProblemMatchData {
    const marker = {
        message,
        source: description.source,
        severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
        range: Range.create(line - 1, (column ?? 1) - 1, line - 1, column ? column - 1 : uinteger.MAX_VALUE)
    };
    return { description, resource: FileUri.create(path), marker };
}
