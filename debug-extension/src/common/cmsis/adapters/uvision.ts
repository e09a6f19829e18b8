import { Plan, Project, RUN, processTask } from './adapter';

/** µVision opens the solution, and does its own loading and debugging. */
export function planUvision(project: Project): Plan {
    const field = project.debugger.get('uv4');
    const program = field.path() ?? '${env:LOCALAPPDATA}/Keil_v5/UV4/UV4.exe';
    if (!/(^|\/)UV4(\.exe)?$/i.test(program)) {
        field.refuse('must be the path of UV4.exe');
    }
    const solution = project.solution ?? project.debugger.get('name').refuse('cannot be µVision in a file that names no "solution:"');
    return {
        configurations: [],
        tasks: [processTask(project, RUN, program, [project.locate(solution)])],
        tool: { programs: [program], advice: 'Install Keil µVision, which runs on Windows alone, or give its path as "uv4:".' }
    };
}
