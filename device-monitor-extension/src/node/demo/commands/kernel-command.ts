import { Command, Console, parseNumber } from '../shell/command';
import { Timeline } from '../timeline';

const MAX_SLEEP_MS = 60_000;
const RESET_MS = 50;

export function kernelCommand(timeline: Timeline, reset: () => void): Command {
    const reboot = (console: Console): void => {
        timeline.after(RESET_MS, reset);
        console.sleep(Infinity);
    };
    const sleep = (console: Console, [time]: string[]): void => console.sleep(parseNumber(time, MAX_SLEEP_MS, console) ?? 0);
    return {
        name: 'kernel',
        help: 'Kernel',
        subcommands: [
            { name: 'reboot', help: 'Restart the device', arity: [0, 1], run: reboot },
            { name: 'sleep', help: 'Keep the shell busy: sleep MS', arity: [1, 1], run: sleep },
            { name: 'uptime', help: 'Time since boot', run: console => console.print(`Uptime: ${Math.floor(timeline.uptime)} ms`) },
            { name: 'version', help: 'Kernel version', run: console => console.print('Zephyr version 4.3.0') }
        ]
    };
}
