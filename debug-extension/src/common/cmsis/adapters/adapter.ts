import { Attributes } from '../../launch/check-attributes';
import { CbuildRun, MAX_PORT, Processor, entryOf } from '../cbuild-run';

export const ERASE = 'CMSIS Erase';
export const LOAD = 'CMSIS Load';
export const RUN = 'CMSIS Run';

/** A cbuild-run file in its workspace, with paths as launch.json and tasks.json spell them. */
export interface Project extends CbuildRun {
    /** The debugger's, as the list of configurations shows it. */
    readonly name: string;
    readonly cwd: string;
    readonly runFile: string;
    /** Takes a path from the cbuild-run file, and gives it from `cwd`. */
    locate(path: string): string;
    /** Where one of `Plan.scripts` will be. */
    scriptPath(name: string): string;
}

export interface Tool {
    /** Any one of them will do. */
    readonly programs: readonly string[];
    readonly advice: string;
}

export interface Plan {
    readonly configurations: Attributes[];
    readonly compounds?: Attributes[];
    readonly tasks: Attributes[];
    /** Files that the tasks need, by name. */
    readonly scripts?: Record<string, string>;
    readonly tool: Tool;
    readonly handsOverTo?: string;
    readonly warnings?: string[];
}

export const LOAD_AND_RUN = { label: 'CMSIS Load+Run', dependsOn: [LOAD, RUN], dependsOrder: 'sequence', problemMatcher: [] };

/** No shell sees its arguments. */
export function processTask({ cwd }: Project, label: string, command: string, args: string[]): Attributes {
    return { label, type: 'process', command, args, options: { cwd }, problemMatcher: [] };
}

export function deviceName({ device }: Project): string {
    return device.text()?.replace(/^.*::/, '').replace(/:.*/, '') ?? device.missing();
}

export function probeOption(project: Project, option: string): string[] {
    const id = project.debugger.get('probe-id').text();
    return id ? [option, id] : [];
}

export function readWiring(project: Project): { protocol: string; clock?: number } {
    return {
        protocol: project.debugger.get('protocol').choice(['swd', 'jtag']) ?? 'swd',
        clock: project.debugger.get('clock').integer(1000, 1e9)
    };
}

/** Where a core's semihosted output goes. `telnet:` is the older name of `stdio:`. */
export function readStdio(project: Project, core: Processor): { mode: string; port?: number } {
    const entry = entryOf(project.debugger.get('stdio'), core) ?? entryOf(project.debugger.get('telnet'), core);
    return {
        mode: entry?.get('mode').choice(['off', 'server', 'monitor', 'console', 'file']) ?? (entry ? 'server' : 'off'),
        port: entry?.get('port').integer(1, MAX_PORT)
    };
}
