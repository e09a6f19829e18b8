import { Command, InvalidArgumentError, Option } from 'commander';
import { DEFAULT_BAUD_RATE, PROFILE_CHOICES } from '@boardside/device-monitor-extension/lib/common/line-settings';
import {
    BUFFER_LAYOUTS,
    BufferLayout,
    PictureOptions,
    ROTATIONS,
    Rotation
} from '@boardside/device-monitor-extension/lib/common/screen/picture';
import { KEYS_HINT, KeyPress, parsePress } from '@boardside/device-monitor-extension/lib/common/shell/dialect';

const MAX_INT32 = 2 ** 31 - 1;

export function wholeNumber(least: number, most = MAX_INT32): (text: string) => number {
    return text => {
        if (!/^\d+$/.test(text.trim()) || Number(text) < least || Number(text) > most) {
            throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
        }
        return Number(text);
    };
}

export const portNumber = wholeNumber(0, 65535);

export function outputFile(path: string): string {
    if (path === '-') {
        throw new InvalidArgumentError('This is not written to standard output. Name a file.');
    }
    return path;
}

export function keyPresses(text: string, earlier: KeyPress[] = []): KeyPress[] {
    const press = parsePress(text);
    if (!press) {
        throw new InvalidArgumentError(KEYS_HINT);
    }
    return [...earlier, press];
}

export function publicUrls(text: string, earlier: string[] = []): string[] {
    const url = URL.canParse(text) ? new URL(text) : undefined;
    if (!url || !/^https?:$/.test(url.protocol) || url.search || url.hash || url.username || url.pathname.includes('//')) {
        throw new InvalidArgumentError('Give the address that users open, such as https://lab.example.org/boardside/.');
    }
    return [...earlier, url.href.replace(/\/?$/, '/')];
}

export function baudOption(): Option {
    return new Option('-b, --baud <rate>', 'the baud rate').argParser(wholeNumber(1)).default(DEFAULT_BAUD_RATE);
}

export function withDialectOptions(verb: Command): Command {
    return verb
        .option('--dump-command <command>', 'the shell command that prints the screen (default: found by trying)')
        .option('--key-command <command>', 'the shell command that presses a key (default: found by trying)');
}

export function oneOf(flags: string, description: string, choices: readonly (string | number)[]): Option {
    return new Option(flags, `${description}: ${choices.join(', ')}`).default(choices[0]).argParser(text => {
        const choice = choices.find(candidate => String(candidate) === text.toLowerCase());
        if (choice === undefined) {
            throw new InvalidArgumentError(`Give one of ${choices.join(', ')}.`);
        }
        return choice;
    });
}

export function withDeviceOptions(verb: Command, { required = true } = {}): Command {
    const device = new Option('-d, --device <device>', 'a serial path, usb:VID:PID[:SERIAL], tcp://HOST:PORT, telnet://HOST or demo');
    return verb.addOption(device.makeOptionMandatory(required))
        .addOption(baudOption())
        .addOption(oneOf('--data-bits <n>', 'bits in a character', PROFILE_CHOICES.dataBits))
        .addOption(oneOf('--parity <kind>', 'the parity bit', PROFILE_CHOICES.parity))
        .addOption(oneOf('--stop-bits <n>', 'stop bits', PROFILE_CHOICES.stopBits))
        .addOption(oneOf('--flow-control <kind>', 'RTS/CTS or XON/XOFF', PROFILE_CHOICES.flowControl))
        .option('--no-dtr', 'keep DTR off')
        .option('--no-rts', 'keep RTS off');
}

export interface PictureFlags {
    readonly scale: number;
    readonly layout: BufferLayout;
    readonly rotate: Rotation;
    readonly invert?: boolean;
}

export const pictureOptionsOf = ({ layout, rotate, invert }: PictureFlags): PictureOptions => ({ layout, rotation: rotate, invert });

export function withPictureOptions(verb: Command, scale: number): Command {
    return verb.option('--scale <n>', 'enlarge each pixel', wholeNumber(1, 64), scale)
        .addOption(oneOf('--layout <layout>', 'how the display keeps its pixels', BUFFER_LAYOUTS))
        .addOption(oneOf('--rotate <degrees>', 'turn the picture clockwise', ROTATIONS))
        .option('--invert', 'swap lit and dark pixels');
}

export function withLaunchOptions(command: Command, { required = true } = {}): Command {
    return command
        .addOption(new Option('--launch <file>', 'a launch.json').makeOptionMandatory(required))
        .option('--name <name>', 'the configuration to use, where it has several');
}
