import { Rule } from '../protocol/session';
import { parseOptions } from './options';
import { Program } from './server';
import { SwoPort } from './swo-port';

const MAX_CLIENTS = /-gdb-max-connections (-?\d+)/;
const limit = (digits = '1') => Number(digits) < 0 ? Infinity : Number(digits);

const FASTEST_BAUD = 2_250_000;
const tpiu = { enabled: false, options: {} as Record<string, string> };

async function enableTpiu(swo: SwoPort, output: string, clock: string, baud?: string) {
    if (output !== 'external' && Number(baud) > FASTEST_BAUD) {
        throw new Error('Failed to start adapter\'s trace');
    }
    if (output !== 'external') {
        await swo.open(Number(output.slice(1)));
    }
    if (baud) {
        swo.hardware.setUpUart(Number(clock), Number(baud));
    }
    tpiu.enabled = true;
}

/** STAND_IN_VERSION=0.11 has one command in place of the objects. */
const tpiuCommands = (swo: SwoPort, print: (line: string) => void): Rule[] => process.env.STAND_IN_VERSION === '0.11' ? [
    [/^tpiu config (?:internal )?(\S+) uart off (\d+) (\d+)$/, (output, clock, baud) => enableTpiu(swo, output, clock, baud)]
] : [
    [/^echo \[tpiu names\]$/, () => print('chip.tpiu')],
    [/^chip\.tpiu disable$/, () => (tpiu.enabled = false, swo.close())],
    [/^chip\.tpiu configure (.*)/, words => {
        if (tpiu.enabled) {
            throw new Error('Cannot configure TPIU/SWO; chip.tpiu is enabled!');
        }
        tpiu.options = Object.fromEntries([...words.matchAll(/-(\S+) (\S+)/g)].map(([, name, value]) => [name, value]));
    }],
    [/^chip\.tpiu enable$/, () => tpiu.enabled || enableTpiu(swo, tpiu.options.output, tpiu.options.traceclk, tpiu.options['pin-freq'])]
];

export const openocd: Program = {
    separator: '; ',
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
    monitorCommands: (core, settings, swo, print) => [
        ...tpiuCommands(swo, print),
        [/^echo (\w+)$/, print],
        [/^reset(?: (run|halt|init))?$/, (mode = 'run') => core.reset({ halt: mode !== 'run' })],
        [/^halt$/, () => core.halt()],
        [/^resume$/, () => core.resume()],
        [/^shutdown$/, () => process.exit()],
        [MAX_CLIENTS, digits => settings.maxClients = limit(digits)],
        [/^(?:arm semihosting|gdb[_ ]sync)/, () => undefined]
    ],
    refuse: command => [`invalid command name "${command.split(' ')[0]}"`, 'E01']
};
