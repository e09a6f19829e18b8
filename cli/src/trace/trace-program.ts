import { Command, InvalidArgumentError, Option } from 'commander';
import { ETM_FORMATS } from '@boardside/debug-extension/lib/common/trace/trace-setup';
import { ETM_STREAM, FRAMINGS, ITM_STREAM, MAX_STREAM } from '@boardside/trace-extension/lib/common/framing/framing';
import { DEFAULT_SERVE_PORT, HISTORY_MODES, MAX_CLOCK_HZ } from '@boardside/trace-extension/lib/common/trace-protocol';
import { baudOption, oneOf, outputFile, portNumber, wholeNumber } from '../arguments';

const streamNumber = wholeNumber(1, MAX_STREAM);

function streamNumbers(text: string): number[] {
    const streams = text.split(',').map(streamNumber);
    if (new Set(streams).size < streams.length) {
        throw new InvalidArgumentError('Name each stream once.');
    }
    return streams;
}

export function addTraceVerbs(program: Command): void {
    const trace = program.command('trace').description('decode SWO and ETM trace: cat, top, history, stats or serve');
    const verb = (name: string, reconnects: boolean, stream?: number): Command => {
        const command = trace.command(name)
            .argument('<source>', 'a file, - for standard input, a device, bmp[:SERIAL] for a Black Magic Probe, or demo')
            .addOption(oneOf('--framing <framing>', 'what is around the packets', ['auto', ...FRAMINGS]))
            .addOption(baudOption())
            .option('--save <file>', 'keep the raw bytes too', outputFile)
            .option('--duration-ms <ms>', 'stop after this long', wholeNumber(0))
            .addOption(reconnects ? new Option('--no-reconnect', 'end when the source closes')
                : new Option('--reconnect', 'wait for a source that closes, instead of ending'));
        return stream ? command.option('--stream <id>', 'the TPIU stream to read', streamNumber, stream) : command;
    };
    const clock = (): Option => new Option('--clock <hz>', 'ticks of the timestamps in a second').argParser(wholeNumber(1, MAX_CLOCK_HZ));
    const [elf, svd] = [['--elf <file>', 'the firmware'], ['--svd <file>', 'a CMSIS-SVD file, for the names of interrupts']] as const;

    verb('cat', true, ITM_STREAM).description('print software messages')
        .option('-c, --channel <port,format>', 'such as 0,%c or 1,"%d %x\\n"; may be repeated (default: 0,%c)',
            (text, earlier: string[] = []) => [...earlier, text])
        .argument('[port,format...]', 'more of the same')
        .option('--timestamps', 'start each line with the target\'s time')
        .addOption(clock())
        .action(async (source, more, options) => (await import('./cat.js')).cat(source, [...options.channel ?? [], ...more], options));

    verb('top', false, ITM_STREAM).description('say where the time goes, from PC samples and exception packets')
        .option(...elf).option(...svd).addOption(clock())
        .option('--lines', 'by source line')
        .option('--json', 'print a JSON object')
        .option('--perfetto <file>', 'write a timeline of the interrupts and messages', outputFile)
        .action(async (source, options) => (await import('./top.js')).top(source, options));

    verb('history', false, ETM_STREAM).description('print the instructions that ran, from ETM trace')
        .option(...elf).option(...svd)
        .addOption(oneOf('--format <format>', 'what to print', [...HISTORY_MODES, 'addresses']))
        .addOption(oneOf('--etm <version>', 'the protocol', ['auto', ...ETM_FORMATS]))
        .option('--last <count>', 'only the last instructions, once the source has ended', wholeNumber(1, 1_000_000))
        .action(async (source, options) => (await import('./history.js')).history(source, options));

    verb('stats', false, ITM_STREAM).description('count what a trace holds')
        .option('--json', 'print a JSON object')
        .action(async (source, options) => (await import('./stats.js')).stats(source, options));

    verb('serve', true).description('serve each stream on a loopback TCP port of its own')
        .option('--streams <ids>', 'separated by commas', streamNumbers, [ITM_STREAM, ETM_STREAM])
        .option('--port <port>', 'of the first stream; 0 picks free ones', portNumber, DEFAULT_SERVE_PORT)
        .action(async (source, options) => (await import('./serve.js')).serve(source, options));
}
