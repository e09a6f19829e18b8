import { Command, InvalidArgumentError, Option } from 'commander';
import { DEFAULT_BAUD_RATE } from '@boardside/device-monitor-extension/lib/common/session-status';
import { KEYS, KeyPress } from '@boardside/device-monitor-extension/lib/common/shell/dialect';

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

export function keyPresses(text: string, earlier: KeyPress[] = []): KeyPress[] {
    const [name, length = 'short', ...rest] = text.toLowerCase().split(':');
    const key = KEYS.find(candidate => candidate === name);
    if (!key || (length !== 'short' && length !== 'long') || rest.length > 0) {
        throw new InvalidArgumentError(`The keys are ${KEYS.join(', ')}. Add ":long" for a long press.`);
    }
    return [...earlier, { key, length }];
}

export function deviceOption(): Option {
    return new Option('-d, --device <device>', 'a serial path, tcp://HOST:PORT or demo');
}

export function baudOption(): Option {
    return new Option('-b, --baud <rate>', 'the baud rate').argParser(wholeNumber(1)).default(DEFAULT_BAUD_RATE);
}

export function withDialectOptions(verb: Command): Command {
    return verb
        .option('--dump-command <command>', 'the shell command that prints the screen (default: found by trying)')
        .option('--key-command <command>', 'the shell command that presses a key (default: found by trying)');
}

export function withDeviceOptions(verb: Command): Command {
    return verb.addOption(deviceOption().makeOptionMandatory()).addOption(baudOption());
}
