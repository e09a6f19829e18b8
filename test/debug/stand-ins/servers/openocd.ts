import { parseOptions } from './options';
import { Program } from './server';

const MAX_CLIENTS = /-gdb-max-connections (-?\d+)/;
const limit = (digits = '1') => Number(digits) < 0 ? Infinity : Number(digits);

export const openocd: Program = {
    parse(args) {
        const values = parseOptions(args, {
            flags: '',
            valued: '-c --command -f --file -s --search -l --log_output',
            optional: '-d --debug',
            complaint: argument => `openocd: unrecognized option '${argument}'`
        });
        if (values('-f', '--file').length === 0) {
            throw new Error('Error: Debug Adapter has to be specified, see "adapter driver" command');
        }
        const script = values('-c', '--command').join('\n');
        const port = Number(/gdb[_ ]port (\d+)/.exec(script)?.[1] ?? 3333);
        return {
            port,
            announce: () => console.error(`Info : Listening on port ${port} for gdb connections`),
            endsWithFirstClient: false,
            maxClients: limit(MAX_CLIENTS.exec(script)?.[1])
        };
    },
    monitorCommands: (core, settings) => [
        [/^reset(?: (run|halt|init))?$/, (mode = 'run') => core.reset({ halt: mode !== 'run' })],
        [/^halt$/, () => core.halt()],
        [/^resume$/, () => core.resume()],
        [/^shutdown$/, () => process.exit()],
        [MAX_CLIENTS, digits => settings.maxClients = limit(digits)],
        [/^(?:arm semihosting|gdb[_ ]sync)/, () => undefined]
    ],
    refuse: command => [`invalid command name "${command.split(' ')[0]}"`, 'E01']
};
