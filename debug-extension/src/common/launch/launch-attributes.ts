import { Attribute, flag, number, text, textMap, texts } from './attribute';
import { Launch, Phase, SERVER_TYPES } from './launch';
import { SWO_CONFIG } from './swo-attribute';

const address = (description: string): Attribute => ({ type: ['string', 'number'], description });

const SVD_FILE = text('The CMSIS-SVD file that describes the peripherals.');
const RTOS = text('"Zephyr", "FreeRTOS", "RTX5", "embOS" or "none". Without it, the RTOS is detected.');

const commandLists = <P extends Phase>(phase: P, steps: string): Record<`${'pre' | 'override' | 'post'}${P}Commands`, Attribute> => ({
    [`pre${phase}Commands`]: texts(`GDB commands to run before ${steps}.`),
    [`override${phase}Commands`]: texts(`GDB commands to run in place of ${steps}.`),
    [`post${phase}Commands`]: texts(`GDB commands to run after ${steps}.`)
}) as ReturnType<typeof commandLists<P>>;

export const LAUNCH_ATTRIBUTES: Record<Exclude<keyof Launch, 'request'>, Attribute> = {
    executable: text('The firmware, as an ELF file.'),
    servertype: { ...text('The probe or GDB server. "bmp" is a Black Magic Probe.'), enum: [...SERVER_TYPES] },
    cwd: text('The folder that relative paths start from.'),
    runToEntryPoint: text('The function to stop at after a launch or a reset. With "", the target does not stop.'),
    breakAfterReset: flag('With no entry point, stay at the first instruction.'),
    continueAfterAttach: flag('Let the target run on after attaching.'),
    loadFiles: texts('ELF or Intel HEX files to program in place of the executable. With [], nothing is programmed.'),
    symbolFiles: {
        type: 'array', description: 'Files to take symbols from in place of the executable.',
        items: {
            type: ['string', 'object'], required: ['file'],
            properties: {
                file: text('An ELF file.'), offset: address('Added to every address.'), textaddress: address('Where .text is.'),
                sections: {
                    type: 'array',
                    items: { type: 'object', required: ['name', 'address'], properties: { name: text(), address: address('Where it is.') } }
                }
            }
        }
    },
    sourceFileMap: textMap('For each folder that the firmware was built in, the folder that holds those sources here.'),
    svdFile: SVD_FILE,
    cbuildRunFile: text('A CMSIS project\'s *.cbuild-run.yml, which names the SVD file.'),
    pname: text('The name of the core, on a chip that has several.'),
    cores: {
        type: 'array', description: 'The chip\'s other cores, in order. Each gets a session of its own, which starts with this one.',
        items: {
            type: 'object', required: ['pname'],
            properties: {
                pname: text('Its name.'), executable: text('Its ELF file, if it has its own.'), svdFile: SVD_FILE, rtos: RTOS,
                gdbTarget: text('HOST:PORT of its GDB server. The default is the port after that of the core before it.')
            }
        }
    },
    rtos: RTOS,
    rttEnabled: flag('Show RTT channel 0 in a terminal. A Black Magic Probe sends it over its second port.'),
    rttConfig: {
        type: 'object', description: 'RTT, by reading the control block.',
        properties: {
            enabled: flag('Whether to read it.'),
            address: address('Where the control block is or the search for it starts. "auto" takes the symbol _SEGGER_RTT.'),
            searchSize: number('How many bytes to search.'),
            searchId: text('The text that the block starts with.'),
            clearSearch: flag('Wipe the last run\'s block after a reset. The default is true.'),
            polling_interval: number('Milliseconds between reads.'),
            decoders: {
                type: 'array', description: 'The channels to show, each in a terminal.',
                items: {
                    type: 'object',
                    properties: { port: number('The channel.'), label: text('The title.'), type: text('Every channel is shown as text.') }
                }
            }
        }
    },
    swoConfig: SWO_CONFIG,
    monitor: text('What the Device Monitor connects to: "uart" (of QEMU or a Black Magic Probe), "rtt", or a device.'),
    screen: {
        type: 'object', required: ['symbol', 'width', 'height'],
        description: 'A framebuffer of one bit a pixel, which the Device Monitor then shows through the debugger.',
        properties: { symbol: text('The array, or a pointer to it.'), width: number('In pixels.'), height: number('In pixels.') }
    },
    liveWatch: {
        type: 'object',
        properties: { enabled: flag('Live Watch is always there.'), samplesPerSecond: number('How often its tree is refreshed.') }
    },

    port: text('The probe\'s GDB port: a serial path or HOST:PORT. Without it, the probe is found by its USB id.', 'bmp'),
    interface: { ...text('How the probe is wired to the target.', 'bmp', 'jlink'), enum: ['swd', 'jtag', 'cjtag'] },
    targetId: { ...text('The target\'s number in a Black Magic Probe\'s scan, or the chip\'s name for pyOCD.', 'bmp', 'pyocd') },
    powerOverBMP: { ...text('Whether the probe powers the target.', 'bmp'), enum: ['enable', 'disable', 'lastState'] },
    serialNumber: text('Picks one of several probes.', 'bmp', 'pyocd', 'jlink'),
    gdbTarget: text('HOST:PORT of a GDB server. With serverpath, that program is started with serverArgs alone.'),
    silenceTimeout: { ...number('Seconds without an answer after which the link counts as lost.'), default: 10 },

    serverpath: text('The server\'s program, where it is not on the PATH.'),
    serverArgs: texts('More arguments for the server.'),
    serverCwd: text('The folder to start the server in.'),
    serverEnvironment: textMap('More environment variables for the server.'),
    overrideGDBServerStartedRegex: text('A regular expression for what the server prints when it is ready.'),
    machine: text('The board that QEMU emulates.', 'qemu'),
    cpu: text('The core that QEMU emulates.', 'qemu'),
    configFiles: texts('OpenOCD\'s configuration files.', 'openocd'),
    searchDir: texts('Folders in which OpenOCD looks for them.', 'openocd'),
    openOCDPreConfigLaunchCommands: texts('OpenOCD commands to run before those files.', 'openocd'),
    openOCDLaunchCommands: texts('OpenOCD commands to run after those files.', 'openocd'),
    boardId: text('The probe\'s unique id.', 'pyocd'),
    cmsisPack: text('A CMSIS pack that describes the chip.', 'pyocd'),
    device: text('The chip, as J-Link names it.', 'jlink'),
    ipAddress: text('A J-Link on the network.', 'jlink'),
    jlinkscript: text('A J-Link script file.', 'jlink'),

    gdbPath: text('The GDB to use.'),
    armToolchainPath: text('The folder that holds GDB.'),
    toolchainPrefix: text('What comes before "-gdb" in its name. The default is arm-none-eabi.'),
    debuggerArgs: texts('More arguments for GDB.'),
    showDevDebugOutput: { type: ['boolean', 'string'], description: 'Print everything that is said to and by GDB.' },
    ...commandLists('Launch', 'programming and resetting the target'),
    ...commandLists('Attach', 'attaching'),
    ...commandLists('Reset', 'the reset of Reset Target'),
    ...commandLists('Restart', 'programming and resetting the target for a restart'),
    postStartSessionCommands: texts('GDB commands to run once the breakpoints are set.'),
    postResetSessionCommands: texts('The same after Reset Target.'),
    postRestartSessionCommands: texts('The same after a restart.'),
    overridePreEndSessionCommands: texts('GDB commands to run before leaving the target.')
};
