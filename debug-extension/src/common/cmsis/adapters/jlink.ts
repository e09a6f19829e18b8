import { Attributes } from '../../launch/check-attributes';
import { Processor, entryOf } from '../cbuild-run';
import { ERASE, LOAD, LOAD_AND_RUN, Plan, Project, RUN, deviceName, probeOption, processTask, readStdio, readWiring } from './adapter';
import { GdbServer, probeConfigurations } from './gdb-configurations';

const DEFAULT_CLOCK = 4_000_000;
const FIRST_TELNET_PORT = 4444;
const FIRST_SWO_PORT = 2332;
/** In the order of the numbers that `monitor reset` takes. */
const RESET_TYPES = ['system', 'core', 'hardware'];
const SCRIPTS = { erase: 'cmsis-erase.jlink', load: 'cmsis-load.jlink' };
const COMMANDER = { usual: 'JLinkExe', windows: 'JLink.exe' };

export function planJlink(project: Project): Plan {
    const [start] = project.processors;
    const loads = project.images.map(({ file, address }) => `LoadFile "${project.locate(file)}"${address ? ` ${address}` : ''}`);
    return {
        ...probeConfigurations(project, 'launch', core => serverOf(project, core)),
        tasks: [
            commanderTask(project, ERASE, SCRIPTS.erase),
            commanderTask(project, LOAD, SCRIPTS.load),
            {
                ...processTask(project, RUN, 'JLinkGDBServerCLExe', [...serverArgs(project, start), '-nohalt']),
                windows: { command: 'JLinkGDBServerCL.exe' },
                osx: { command: 'JLinkGDBServerCL' }
            },
            LOAD_AND_RUN
        ],
        scripts: { [SCRIPTS.erase]: script(['Erase']), [SCRIPTS.load]: script(loads) },
        tool: { programs: Object.values(COMMANDER), advice: 'Install SEGGER\'s J-Link software, and put its folder on the PATH.' }
    };
}

function script(commands: string[]): string {
    return ['// Boardside writes this file from the *.cbuild-run.yml.', 'Connect', ...commands, 'Exit', ''].join('\n');
}

function commanderTask(project: Project, label: string, scriptName: string): Attributes {
    // Without it, J-Link Commander waits for the position in the chain to be typed.
    const chain = readWiring(project).protocol === 'jtag' ? ['-JTAGConf', '-1,-1'] : [];
    const unattended = ['-NoGui', '1', '-ExitOnError', '1', '-CommandFile', project.scriptPath(scriptName)];
    return {
        ...processTask(project, label, COMMANDER.usual, [...targetArgs(project, project.processors[0]), ...chain, ...unattended]),
        windows: { command: COMMANDER.windows }
    };
}

function targetArgs(project: Project, { pname }: Processor): string[] {
    const { protocol, clock = DEFAULT_CLOCK } = readWiring(project);
    const device = deviceName(project) + (pname ? `_${pname}` : '');
    return [...probeOption(project, '-USB'), '-device', device, '-if', protocol, '-speed', String(Math.floor(clock / 1000))];
}

function serverArgs(project: Project, core: Processor): string[] {
    const index = project.processors.indexOf(core);
    const telnetPort = readStdio(project, core).port ?? FIRST_TELNET_PORT + index;
    return [
        ...targetArgs(project, core), '-nogui', '-noir', '-localhostonly',
        '-port', String(core.port), '-telnetport', String(telnetPort), '-swoport', String(FIRST_SWO_PORT + index)
    ];
}

function serverOf(project: Project, core: Processor): GdbServer {
    const connect = project.debugger.get('connect');
    const leavesRunning = (connect.isMap ? connect.get('mode') : connect).text()?.toLowerCase() === 'attach';
    const resetType = entryOf(project.debugger.get('reset'), core)?.get('type').choice(RESET_TYPES) ?? 'system';
    const { mode } = readStdio(project, core);
    return {
        // The debugger finds the program under whichever name this system has for it.
        program: 'JLinkGDBServer',
        args: [...serverArgs(project, core), ...leavesRunning ? ['-nohalt', '-noreset'] : ['-halt']],
        setUp: mode === 'off' ? [] : ['monitor semihosting enable', `monitor semihosting ioclient ${mode === 'console' ? 2 : 1}`],
        reset: `monitor reset ${RESET_TYPES.indexOf(resetType)}`,
        leavesRunning
    };
}
