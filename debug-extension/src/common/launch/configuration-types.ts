import { Attribute, flag, text, textMap, texts } from './attribute';
import { Attributes } from './check-attributes';
import { DebugType, Launch, ServerType } from './launch';
import { LAUNCH_ATTRIBUTES } from './launch-attributes';

interface ConfigurationType {
    readonly attributes: Record<string, Attribute>;
    /** Takes the attributes once they are checked. */
    toLaunch(given: Attributes): Partial<Launch>;
}

const CORTEX_DEBUG: ConfigurationType = {
    attributes: {
        ...LAUNCH_ATTRIBUTES,
        BMPGDBSerialPort: LAUNCH_ATTRIBUTES.port,
        svdPath: LAUNCH_ATTRIBUTES.svdFile,
        runToMain: flag('The same as "runToEntryPoint": "main".')
    },
    toLaunch: ({ BMPGDBSerialPort, runToMain, svdPath, ...given }) => ({
        port: BMPGDBSerialPort as string,
        svdFile: svdPath as string,
        runToEntryPoint: runToMain ? 'main' : undefined,
        machine: 'lm3s811evb',
        ...given
    })
};

interface GdbTarget {
    readonly request: Launch['request'];
    readonly program?: string;
    readonly gdb?: string;
    readonly cwd?: string;
    readonly run?: string;
    readonly definitionPath?: string;
    readonly cmsis?: { readonly cbuildRunFile?: string };
    readonly verbose?: boolean;
    readonly preConnectCommands?: string[];
    readonly initCommands?: string[];
    readonly preRunCommands?: string[];
    readonly customResetCommands?: string[];
    readonly imageAndSymbols?: { readonly imageFileName?: string; readonly symbolFileName?: string; readonly symbolOffset?: string };
    readonly target?: Partial<Record<'host' | 'port' | 'server' | 'cwd' | 'serverPortRegExp', string>> &
        { readonly parameters?: string[]; readonly serverParameters?: string[]; readonly environment?: Record<string, string> };
}

const SERVER_NAMES: readonly [RegExp, ServerType][] = [[/pyocd/i, 'pyocd'], [/jlink/i, 'jlink'], [/openocd/i, 'openocd']];
const { executable, cwd, gdbPath, serverpath, serverArgs, serverCwd, sourceFileMap, rtos, rttConfig, monitor } = LAUNCH_ATTRIBUTES;
const { pname, svdFile, cbuildRunFile, swoConfig } = LAUNCH_ATTRIBUTES;

const GDB_TARGET: ConfigurationType = {
    attributes: {
        program: executable, gdb: gdbPath, cwd, sourceFileMap, rtos, rttConfig, swoConfig, monitor, pname, svdFile,
        definitionPath: svdFile,
        cmsis: {
            type: 'object',
            properties: { cbuildRunFile, updateConfiguration: text('"manual" keeps this configuration from being rewritten.') }
        },
        verbose: flag(LAUNCH_ATTRIBUTES.showDevDebugOutput.description!),
        run: { ...text('"preserve" leaves the target halted after the first commands.'), enum: ['always', 'preserve'] },
        preConnectCommands: texts('GDB commands to run before connecting.'),
        initCommands: texts('GDB commands to run after connecting.'),
        preRunCommands: texts('GDB commands to run before the target first runs.'),
        customResetCommands: texts('The GDB commands of Reset Target.'),
        imageAndSymbols: {
            type: 'object',
            properties: { imageFileName: text('A file to program.'), symbolFileName: text('An ELF file.'), symbolOffset: text() }
        },
        target: {
            type: 'object',
            properties: {
                type: { ...text(), enum: ['remote', 'extended-remote'] },
                host: text('The GDB server\'s host.'), port: text('Its port.'), parameters: texts('HOST:PORT, in place of those two.'),
                server: serverpath, serverParameters: serverArgs, cwd: serverCwd, environment: textMap('More environment variables.'),
                serverPortRegExp: LAUNCH_ATTRIBUTES.overrideGDBServerStartedRegex
            }
        }
    },
    toLaunch(attributes) {
        const { target = {}, imageAndSymbols = {}, ...given } = attributes as unknown as GdbTarget;
        const { imageFileName, symbolFileName, symbolOffset } = imageAndSymbols;
        const address = target.parameters?.[0] ?? (target.port && `${target.host ?? 'localhost'}:${target.port}`);
        if (!address) {
            throw new Error('"target.port" is missing. Give the port that the GDB server listens on, such as "3333".');
        }
        const commands = [...given.initCommands ?? [], ...imageFileName ? [`load "${imageFileName}"`] : [], ...given.preRunCommands ?? []];
        return {
            svdFile: given.definitionPath,
            cbuildRunFile: given.cmsis?.cbuildRunFile,
            ...given,
            executable: given.program ?? symbolFileName,
            symbolFiles: symbolFileName ? [{ file: symbolFileName, offset: symbolOffset }] : undefined,
            gdbPath: given.gdb,
            debuggerArgs: given.preConnectCommands?.flatMap(command => ['-ex', command]),
            showDevDebugOutput: given.verbose,
            servertype: SERVER_NAMES.find(([pattern]) => pattern.test(target.server ?? ''))?.[1] ?? 'external',
            gdbTarget: address,
            ...given.request === 'launch' && { serverpath: target.server, serverArgs: target.serverParameters },
            serverCwd: target.cwd,
            serverEnvironment: target.environment,
            overrideGDBServerStartedRegex: target.serverPortRegExp,
            overrideLaunchCommands: [],
            postLaunchCommands: commands,
            postAttachCommands: commands,
            overrideResetCommands: given.customResetCommands,
            breakAfterReset: given.run === 'preserve',
            continueAfterAttach: given.run !== 'preserve'
        };
    }
};

export const CONFIGURATION_TYPES: Record<DebugType, ConfigurationType> = {
    'boardside': {
        attributes: LAUNCH_ATTRIBUTES,
        toLaunch: given => ({ servertype: 'bmp', runToEntryPoint: given.breakAfterReset ? '' : 'main', machine: 'mps2-an385', ...given })
    },
    'bmp-debug': { ...CORTEX_DEBUG, toLaunch: given => ({ servertype: 'bmp', ...CORTEX_DEBUG.toLaunch(given) }) },
    'cortex-debug': CORTEX_DEBUG,
    'gdbtarget': GDB_TARGET
};
