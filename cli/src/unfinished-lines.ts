import { DeviceLine } from '@boardside/device-monitor-extension/lib/common/shell/device-line';
import { DeviceSession } from '@boardside/device-monitor-extension/lib/node/session/device-session';

/** Longer than a line takes to arrive, and shorter than a person notices. */
const SHOW_AFTER_MS = 100;

/** Prints a question or progress dots before their line has ended. Returns the listener that prints what is left of each line. */
export function printUnfinishedLines(session: DeviceSession, printLine: (line: DeviceLine) => void): (line: DeviceLine) => void {
    let printed = '';
    let lineEnded = false;
    const check = setInterval(() => {
        const { text } = session.unfinishedLine;
        if (!lineEnded && text.length > printed.length && text.startsWith(printed)) {
            process.stdout.write(text.slice(printed.length));
            printed = text;
        }
        lineEnded = false;
    }, SHOW_AFTER_MS).unref();
    session.once('lost', () => clearInterval(check));
    return line => {
        lineEnded = true;
        if (printed === '') {
            return printLine(line);
        }
        const continues = line.text.startsWith(printed);
        process.stdout.write(`${continues ? line.text.slice(printed.length) : ''}\n`);
        printed = '';
        return continues ? undefined : printLine(line);
    };
}
