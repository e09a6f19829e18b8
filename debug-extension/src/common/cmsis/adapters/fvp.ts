import { Attributes } from '../../launch/check-attributes';
import { Plan, Project, RUN, processTask } from './adapter';
import { gdbConfiguration, warnOfNoSymbols } from './gdb-configurations';

/** With any program as its model, a file could start a shell. */
const MODEL = /(^|\/)(FVP|VHT|isim)_[\w.+-]+$/i;
/** The model's GDB server cannot take `vCont`. */
const SET_UP = ['set remote verbose-resume-supported-packet off', 'set remote verbose-resume-packet off'];

/** A model loads the images as it starts, and has nothing to erase. */
export function planFvp(project: Project): Plan {
    const modelField = project.debugger.get('model');
    const program = modelField.path() ?? 'FVP_MPS2_Cortex-M3';
    if (!MODEL.test(program)) {
        modelField.refuse('must be a program whose name begins with FVP_, VHT_ or isim_');
    }
    const configFile = project.debugger.get('config-file').path();
    const args = [
        ...configFile ? ['-f', configFile] : [],
        ...project.debugger.get('args').items().flatMap(item => splitWords(item.text()!)),
        ...project.images.flatMap(({ file, address }) =>
            address ? ['--data', `${project.locate(file)}@${address}`] : ['-a', project.locate(file)])
    ];
    const [core] = project.processors;
    const configuration = (request: 'launch' | 'attach', library: string): Attributes => gdbConfiguration(project, core, request, {
        program,
        args: ['-D', '--plugin', `\${env:AVH_FVP_PLUGINS}/GDBServer.${library}`, '-C', `GDBServer.port=${core.port}`, ...args],
        setUp: SET_UP
    });
    return {
        configurations: core.symbolFiles.length === 0 ? [] : [
            { ...configuration('launch', 'so'), windows: { target: configuration('launch', 'dll').target } },
            configuration('attach', 'so')
        ],
        tasks: [processTask(project, RUN, program, args)],
        tool: { programs: [program], advice: 'Install Arm\'s FVP models, and set AVH_FVP_PLUGINS to the folder of their plug-ins.' },
        warnings: warnOfNoSymbols([core])
    };
}

/** Quotes hold words together. Nothing else is special. */
function splitWords(line: string): string[] {
    return line.match(/(?:"[^"]*"|'[^']*'|\S)+/g)!.map(word => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
}
