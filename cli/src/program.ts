import { Command, Option } from 'commander';
import { MAX_RATE } from '@boardside/debug-extension/lib/common/live-values';
import { OLED_COLORS } from '@boardside/device-monitor-extension/lib/common/screen/oled-colors';
import { DEFAULT_POLL_INTERVAL_MS } from '@boardside/device-monitor-extension/lib/common/session-status';
import { DEFAULT_RATE } from '@boardside/live-watch-extension/lib/common/live-watch-protocol';
import {
    baudOption,
    keyPresses,
    oneOf,
    outputFile,
    portNumber,
    publicUrls,
    wholeNumber,
    withDeviceOptions,
    withDialectOptions,
    withLaunchOptions,
    withPictureOptions
} from './arguments';
import { addTraceVerbs } from './trace/trace-program';

/** Each verb is loaded only when it runs, which keeps the command quick to start. */
export function createProgram(): Command {
    const program = new Command('boardside')
        .description('The screen, keys, shell and logs of a board, in an IDE or from a script.')
        // eslint-disable-next-line @typescript-eslint/no-require-imports
        .version(require('../package.json').version)
        .showHelpAfterError('Add --help to see the usage.')
        .exitOverride();
    const screenVerb = (name: string): Command => withDialectOptions(withDeviceOptions(program.command(name)));
    const benchVerb = (name: string): Command =>
        withLaunchOptions(withDialectOptions(withDeviceOptions(program.command(name), { required: false })), { required: false });

    withDeviceOptions(program.command('serve'), { required: false }).description('start the browser IDE')
        .argument('[folder]', 'the folder to open')
        .option('--host <host>', 'the address to listen on', '127.0.0.1')
        .option('--port <port>', 'the port to listen on; 0 picks a free one', portNumber, 3000)
        .option('--token-file <file>', 'holds the token to sign in with (default: BOARDSIDE_TOKEN, BOARDSIDE_TOKEN_FILE or a random one)')
        .option('--tls-cert <file>', 'serve HTTPS with this certificate, followed by its chain')
        .option('--tls-key <file>', 'its private key, unless the same file holds it')
        .addOption(new Option('--public-url <url>', 'where users reach it, through a proxy or by another name; may be repeated')
            .argParser(publicUrls).env('BOARDSIDE_PUBLIC_URL'))
        .option('--plain', 'the device has no Zephyr shell: send it only what is typed')
        .action(async (folder, options) => (await import('./verbs/serve.js')).serve(folder, options));

    program.command('doctor').description('check this machine\'s serial ports and tools, and say how to mend what is wrong')
        .option('--json', 'print a JSON array')
        .action(async options => (await import('./verbs/doctor.js')).doctor(options));

    program.command('ports').description('list the serial ports, boards first')
        .option('--json', 'print a JSON array')
        .action(async options => (await import('./verbs/ports.js')).ports(options));

    withPictureOptions(screenVerb('screenshot'), 1).description('save the device\'s screen')
        .requiredOption('-o, --output <file>', 'a .png or .pbm file')
        .action(async options => (await import('./verbs/screenshot.js')).screenshot(options));

    screenVerb('key').description('press keys, in order')
        .argument('<key...>', 'up, down, left, right, ok or back, each with :long for a long press', keyPresses)
        .action(async (presses, options) => (await import('./verbs/key.js')).key(presses, options));

    withDeviceOptions(program.command('shell')).description('run one shell command and print its reply')
        .argument('<command...>', 'the command; quote it if it has a word that starts with a dash')
        .option('--timeout-ms <ms>', 'give up when the command says nothing for this long', wholeNumber(1), 10_000)
        .option('--force', 'send a command that a Zephyr shell would cut short')
        .action(async (words, options) => (await import('./verbs/shell.js')).shell(words.join(' '), options));

    screenVerb('monitor').description('print the device\'s log lines')
        .option('--json', 'print one JSON event a line')
        .option('--screen', 'poll the screen too; without this, nothing is sent')
        .option('--interval <ms>', 'from one poll to the next; 0 is as fast as the line allows', wholeNumber(0), DEFAULT_POLL_INTERVAL_MS)
        .option('--no-reconnect', 'fail when the device is reset or unplugged, instead of waiting for it')
        .option('--duration-ms <ms>', 'stop after this long', wholeNumber(0))
        .option('--elf <file>', 'the firmware, to turn crashes and code addresses into function, file and line')
        .option('--record <file>', 'write a recording (.bsrec) as it goes; with --screen, it has the screen too', outputFile)
        .action(async options => (await import('./verbs/monitor.js')).monitor(options));

    withDialectOptions(program.command('decode')).description('print the log lines and frames in saved bytes or a recording')
        .argument('<file>', 'what a device sent, a recording, or - for standard input')
        .option('--json', 'print one JSON event a line')
        .option('--elf <file>', 'the firmware, to turn crashes and code addresses into function, file and line')
        .option('--timestamps', 'give each event of a recording its time')
        .action(async (file, options) => (await import('./verbs/decode.js')).decode(file, options));

    withPictureOptions(program.command('gif'), 4).description('turn a recording into an animated GIF, with its true timing')
        .argument('<file>', 'the recording')
        .requiredOption('-o, --output <file>', 'a .gif file')
        .option('--from-ms <ms>', 'where to start, from the start of the recording', wholeNumber(0), 0)
        .option('--to-ms <ms>', 'where to end', wholeNumber(0))
        .addOption(oneOf('--color <color>', 'of the display', OLED_COLORS))
        .action(async (file, options) => (await import('./verbs/gif.js')).gif(file, options));

    benchVerb('ui-test').description('run UI tests on --device, or on the target of --launch')
        .argument('<file...>', 'tests, or folders of them')
        .option('--update', 'write the images that are missing or no longer match')
        .option('--junit <file>', 'write a JUnit XML report', outputFile)
        .option('--output <folder>', 'where the files of failures go (default: beside each test)')
        .option('--elf <file>', 'the firmware, to turn a crash into function, file and line')
        .action(async (files, options) => (await import('./verbs/ui-test.js')).uiTest(files, options));

    program.command('dap').description('run the debug adapter on standard input and output, for any editor')
        .action(async () => (await import('./verbs/dap.js')).dap());

    withLaunchOptions(program.command('flash')).description('program and verify the target, reset it and let it run')
        .action(async options => (await import('./verbs/flash.js')).flash(options));

    withLaunchOptions(program.command('watch')).description('run the target, and record variables while it runs')
        .argument('<expression...>', 'a variable, a member or a sum')
        .requiredOption('--duration-ms <ms>', 'how long to record', wholeNumber(1, 2 ** 31 - 1))
        .option('--rate <hz>', 'samples a second', wholeNumber(1, MAX_RATE), DEFAULT_RATE)
        .requiredOption('-o, --output <file>', 'a .csv or .jsonl file')
        .action(async (expressions, options) => (await import('./verbs/watch.js')).watch(expressions, options));

    benchVerb('mcp')
        .description('serve MCP on standard input and output: for the running IDE, or else for --device and --launch')
        .option('--read-only', 'turn off the tools that change the target')
        .action(async options => (await import('./verbs/mcp.js')).mcp(options));

    addTraceVerbs(program);

    program.command('svd').description('list the registers of a CMSIS-SVD file')
        .argument('<file>', 'the file, or - for standard input')
        .option('--json', 'print a JSON array')
        .action(async (file, options) => (await import('./verbs/svd.js')).svd(file, options));

    program.command('cmsis').description('write launch.json and tasks.json for a CMSIS project')
        .argument('<file>', 'its *.cbuild-run.yml')
        .requiredOption('--out <folder>', 'where to write them, such as .vscode')
        .action(async (file, options) => (await import('./verbs/cmsis.js')).cmsis(file, options));

    program.command('demo-device').description('serve the demo device on loopback')
        .requiredOption('--tcp <port>', 'the port to listen on; 0 picks a free one', portNumber)
        .addOption(baudOption())
        .addOption(new Option('--dialect <dialect>', 'the firmware dialect').choices(['u8g2', 'zui']).default('u8g2'))
        .action(async options => (await import('./verbs/demo-device.js')).demoDevice(options));

    return program;
}
