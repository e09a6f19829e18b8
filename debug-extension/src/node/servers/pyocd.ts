import { SwoConfig, isForProbe } from '../../common/trace/swo-config';
import { lineIn, lineOf } from '../../common/trace/swo-line';
import { ServerProgram, option } from './server-program';

export const PYOCD: ServerProgram = {
    name: 'pyOCD',
    programs: ['pyocd'],
    ready: /GDB server (started|listening) (on|at) port/i,
    args: (launch, [port, swoPort, telnetPort]) => [
        'gdbserver', '--port', String(port), '--telnet-port', String(telnetPort),
        ...option('--uid', launch.boardId ?? launch.serialNumber),
        ...option('--target', launch.targetId),
        ...option('--pack', launch.cmsisPack),
        ...swoOptions(launch.swoConfig, swoPort)
    ],
    dialect: {
        reset: async ({ gdb }) => void await gdb.console('monitor reset halt'),
        takesSecondClient: true,
        swo: { capture: async (_, config, device) => ({ line: lineIn('uart', config), source: device(), lineIsSet: true }) }
    }
};

/** pyOCD captures from its start or not at all. */
function swoOptions(config: SwoConfig | undefined, port: number): string[] {
    if (!config?.cpuFrequency || !isForProbe(config)) {
        return [];
    }
    const { clockHz, baud } = lineOf(config, 'uart');
    return ['enable_swv=true', 'swv_raw_enable=true', `swv_raw_port=${port}`, `swv_system_clock=${clockHz}`, `swv_clock=${baud}`]
        .flatMap(setting => ['-O', setting]);
}
