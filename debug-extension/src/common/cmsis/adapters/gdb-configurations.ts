import { Attributes } from '../../launch/check-attributes';
import { Processor } from '../cbuild-run';
import { LOAD, Plan, Project } from './adapter';

const STOP_AT_MAIN = 'tbreak main';

/** How one core is reached. */
export interface GdbServer {
    readonly program: string;
    readonly args: string[];
    /** GDB commands for once it has connected. */
    readonly setUp?: string[];
    readonly reset?: string;
    /** A launch neither resets the core nor stops it at `main`. */
    readonly leavesRunning?: boolean;
}

export function gdbConfiguration(project: Project, core: Processor, request: 'launch' | 'attach', server: GdbServer): Attributes {
    const pname = project.processors.length > 1 ? core.pname : undefined;
    const [program, ...moreSymbols] = core.symbolFiles.map(project.locate);
    const { setUp = [], reset, leavesRunning } = server;
    const launches = request === 'launch';
    return {
        name: `${pname ? `${pname} ` : ''}${project.name} (${request})`,
        type: 'gdbtarget',
        request,
        pname,
        cwd: project.cwd,
        program,
        initCommands: [
            ...moreSymbols.map(file => `add-symbol-file "${file}"`),
            ...setUp,
            ...launches && !leavesRunning ? [...reset ? [reset] : [], STOP_AT_MAIN] : []
        ],
        customResetCommands: reset && [reset, 'maintenance flush register-cache', STOP_AT_MAIN, 'continue'],
        // An attach starts nothing, but knows from the server's name what it can ask of it.
        target: { server: server.program, serverParameters: launches ? server.args : undefined, port: String(core.port) },
        cmsis: { cbuildRunFile: project.runFile }
    };
}

export function warnOfNoSymbols(cores: readonly Processor[]): string[] {
    return cores.filter(core => core.symbolFiles.length === 0).map(({ pname = 'the core' }) =>
        `There is no debug configuration for ${pname}, since "output:" lists no file with symbols for it.`);
}

/** For a probe. The start core loads the images; `others` is how each further core joins it. */
export function probeConfigurations(
    project: Project,
    others: 'launch' | 'attach',
    serverOf: (core: Processor) => GdbServer
): Pick<Plan, 'configurations' | 'compounds' | 'warnings'> {
    const warnings = warnOfNoSymbols(project.processors);
    const [start, ...rest] = project.processors.filter(core => core.symbolFiles.length > 0);
    if (!start) {
        return { configurations: [], warnings };
    }
    const [launch, attach] = (['launch', 'attach'] as const).map(request => gdbConfiguration(project, start, request, serverOf(start)));
    const joining = rest.map(core => gdbConfiguration(project, core, others, serverOf(core)));
    const preLaunchTask = project.images.length > 0 ? LOAD : undefined;
    // A compound starts its members at once, and a core's own server must not reset the chip while it is being programmed.
    const loadsFirst = others === 'launch' && rest.length > 0 && preLaunchTask;
    const leader = loadsFirst ? { ...launch, name: String(launch.name).replace(/\)$/, ' without loading)') } : launch;
    const compound = {
        name: `${project.name} (all cores)`,
        configurations: [leader, ...joining].map(({ name }) => name),
        ...loadsFirst && { preLaunchTask },
        stopAll: true
    };
    return {
        configurations: [{ ...launch, preLaunchTask }, attach, ...joining, ...loadsFirst ? [leader] : []],
        compounds: rest.length > 0 ? [compound] : [],
        warnings
    };
}
