import { parseOptions } from './options';
import { Program } from './server';

export const jlink: Program = {
    parse(args) {
        const values = parseOptions(args, {
            flags: '-singlerun -nosinglerun -nogui -gui -halt -nohalt -ir -noir -noreset -vd -novd -silent -nosilent -strict '
                + '-nolocalhostonly -logtofile -nologtofile',
            valued: '-device -if -speed -port -swoport -telnetport -rtttelnetport -endian -select -usb -ip -rtos -timeout -log '
                + '-jlinkscriptfile -settingsfile -x -xc -jtagconf',
            optional: '-localhostonly',
            ignoresCase: true,
            complaint: argument => `Unknown command line parameter ${argument} found.`
        });
        if (values('-device').length === 0) {
            throw new Error('Could not connect to target: no device is selected.');
        }
        const port = Number(values('-port').at(-1) ?? 2331);
        return {
            port,
            announce: () => values('-silent').length > 0
                || process.stdout.write(`Listening on TCP/IP port ${port}\nConnected to target\nWaiting for GDB connection...`),
            endsWithFirstClient: values('-singlerun').length > 0,
            maxClients: Infinity
        };
    },
    monitorCommands: core => [
        [/^reset(?: \d+)?$/i, () => core.reset({ halt: true })],
        [/^halt$/i, () => core.halt()],
        [/^go$/i, () => core.resume()],
        [/^(?:semihosting|speed|exec|flash|swo) /i, () => undefined]
    ],
    refuse: () => ['Unsupported remote command', 'E01']
};
