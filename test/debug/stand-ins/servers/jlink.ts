import { parseOptions } from './options';
import { Program } from './server';

const [MEASURED_CLOCK_HZ, FASTEST_BAUD] = [24e6, 6e6];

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
            maxClients: Infinity,
            swoPort: Number(values('-swoport').at(-1) ?? 2332)
        };
    },
    monitorCommands: (core, settings, swo, print) => [
        [/^reset(?: \d+)?$/i, () => core.reset({ halt: true })],
        [/^halt$/i, () => core.halt()],
        [/^go$/i, () => core.resume()],
        [/^SWO EnableTarget (\d+) (\d+) \w+ 0$/i, async (clock, baud) => {
            await swo.open(settings.swoPort!);
            swo.hardware.setUpUart(Number(clock) || MEASURED_CLOCK_HZ, Number(baud) || FASTEST_BAUD);
            print('SWO enabled successfully.');
        }],
        [/^(?:semihosting|speed|exec|flash) /i, () => undefined]
    ],
    refuse: () => ['Unsupported remote command', 'E01']
};
