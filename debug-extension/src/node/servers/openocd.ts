import { OPENOCD_SWO } from './openocd-swo';
import { ServerProgram } from './server-program';

/** In `catch`, because an old OpenOCD lacks the option, and a configuration file may have run `init` already. */
const ALLOW_SECOND_CLIENT = 'foreach core [target names] { catch { $core configure -gdb-max-connections 2 } }';

const each = (name: string, values: readonly string[] = []): string[] => values.flatMap(value => [name, value]);

export const OPENOCD: ServerProgram = {
    name: 'OpenOCD',
    programs: ['openocd'],
    ready: /Listening on port \d+ for gdb connection/i,
    args(launch, [port]) {
        if (!launch.configFiles?.length && !launch.serverArgs?.length) {
            throw new Error('"configFiles" is missing. Name OpenOCD\'s files, such as ["interface/stlink.cfg", "target/stm32f4x.cfg"].');
        }
        return [
            ...each('-c', [`gdb_port ${port}`, 'tcl_port disabled', 'telnet_port disabled']),
            ...each('-s', [...launch.searchDir ?? [], launch.cwd]),
            ...each('-c', launch.openOCDPreConfigLaunchCommands),
            ...each('-f', launch.configFiles),
            ...each('-c', [ALLOW_SECOND_CLIENT, ...launch.openOCDLaunchCommands ?? []])
        ];
    },
    dialect: {
        reset: async ({ gdb }) => void await gdb.console('monitor reset halt'),
        resumeCommand: 'monitor resume',
        takesSecondClient: true,
        swo: OPENOCD_SWO
    }
};
