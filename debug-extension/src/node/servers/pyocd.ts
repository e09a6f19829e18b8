import { ServerProgram, option } from './server-program';

export const PYOCD: ServerProgram = {
    name: 'pyOCD',
    programs: ['pyocd'],
    ready: /GDB server (started|listening) (on|at) port/i,
    args: (launch, [port, telnetPort]) => [
        'gdbserver', '--port', String(port), '--telnet-port', String(telnetPort),
        ...option('--uid', launch.boardId ?? launch.serialNumber),
        ...option('--target', launch.targetId),
        ...option('--pack', launch.cmsisPack)
    ],
    dialect: {
        reset: async ({ gdb }) => void await gdb.console('monitor reset halt'),
        takesSecondClient: true
    }
};
