import { readFileSync } from 'node:fs';
import { parseOptions } from './options';
import { Program } from './server';

export const pyocd: Program = {
    parse([subcommand, ...args]) {
        if (!['gdbserver', 'gdb', 'load'].includes(subcommand)) {
            throw new Error(`pyocd: error: argument subcommand: invalid choice: '${subcommand}'`);
        }
        const values = parseOptions(args, {
            flags: '-v --verbose -q --quiet --persist -S --semihosting --no-config -W --no-wait --allow-remote -R --reset-run '
                + '--step-into-interrupts --trust-crc',
            valued: '-p --port -T --telnet-port -t --target -u --uid --probe -f --frequency -M --connect -O -j --project --dir '
                + '--config --script --pack --cbuild-run -L --log --log-level --elf --core -e --erase -C --vector-catch -c --command',
            complaint: argument => `pyocd: error: unrecognized arguments: ${argument}`
        });
        const [runFile] = values('--cbuild-run');
        const portInRunFile = runFile && /gdbserver:[^]*?port: *(\d+)/.exec(readFileSync(runFile, 'utf8'))?.[1];
        if (subcommand === 'load') {
            // STAND_IN_ELF says what is in the flash.
            process.exit();
        }
        const port = Number(values('-p', '--port').at(-1) ?? portInRunFile ?? 3333);
        const isQuiet = values('-q', '--quiet').length > 0 && !/server=info/.test(values('-L', '--log', '--log-level').join());
        const options = Object.fromEntries(values('-O').map(option => option.split('=')));
        return {
            port,
            start: swo => options.enable_swv && options.swv_system_clock && swo.open(Number(options.swv_raw_port ?? 3443)),
            afterReset: swo => options.enable_swv && swo.hardware.setUpUart(options.swv_system_clock, options.swv_clock ?? 1e6),
            announce: () => isQuiet || console.error(`0000412 I GDB server listening on port ${port} (core 0) [gdbserver]`),
            endsWithFirstClient: values('--persist').length === 0,
            maxClients: Infinity
        };
    },
    monitorCommands: core => [
        [/^reset( (?:-h|-?halt))?(?: \w+)?$/, halt => core.reset({ halt: Boolean(halt) })],
        [/^(?:halt|h)$/, () => core.halt()],
        [/^(?:continue|c|go|g)$/, () => core.resume()],
        [/^arm semihosting/, () => undefined]
    ],
    refuse: command => [`Error: unrecognized command '${command.split(' ')[0]}'`, 'OK']
};
