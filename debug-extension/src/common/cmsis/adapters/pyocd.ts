import { ERASE, LOAD, LOAD_AND_RUN, Plan, Project, RUN, probeOption, processTask, readStdio, readWiring } from './adapter';
import { probeConfigurations } from './gdb-configurations';

const PYOCD = 'pyocd';

export function planPyocd(project: Project, probeKind: string): Plan {
    // pyOCD takes the clock, the protocol and the ports from the file. A mistake in them is better named now than at a launch.
    readWiring(project);
    const target = ['--probe', `${probeKind}:`, ...probeOption(project, '--uid'), '--cbuild-run', project.runFile];
    const semihosts = project.processors.some(core => readStdio(project, core).mode !== 'off');
    const serve = (...more: string[]): string[] => ['gdbserver', ...target, ...semihosts ? ['--semihosting'] : [], ...more];
    const args = project.processors.length > 1 ? serve('--persist') : serve();
    return {
        ...probeConfigurations(project, 'attach', () => ({ program: PYOCD, args, reset: 'monitor reset halt' })),
        tasks: [
            processTask(project, ERASE, PYOCD, ['erase', '--chip', ...target]),
            processTask(project, LOAD, PYOCD, ['load', ...target]),
            processTask(project, RUN, PYOCD, serve('--persist', '--reset-run')),
            LOAD_AND_RUN
        ],
        tool: { programs: [PYOCD], advice: 'Install it with "pip install pyocd".' }
    };
}
